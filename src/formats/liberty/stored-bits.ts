import type { Storage } from '../../domain/netlist/library.js';
import { combine, not, type Logic } from '../../domain/netlist/logic.js';
import type { Reading } from '../../domain/reading.js';
import { quote } from '../text/text-file.js';
import { Flaw, tolerated } from './flaw.js';
import type { Formulas, Slice } from './formulas.js';
import { child, childrenNamed, keyword, type Statement } from './parse-groups.js';
import { attributeOf, type CellPins } from './pins.js';
import { tableBits, wordsOf } from './state-table.js';

const MAX_BITS_OF_CELL = 1024;
const UNKNOWN_BIT: Storage = { kind: 'flip-flop' };

/** All that a cell stores: its flip-flops, then its latches, banks and the nodes of its state table. */
export function storedBits(
  cell: Statement,
  pins: CellPins,
  formulas: Formulas,
  reading: Reading,
): Storage[] {
  const groups = ['ff', 'latch', 'ff_bank', 'latch_bank'].flatMap((n) => childrenNamed(cell, n));
  const table = child(cell, 'statetable');
  const nodeNames = table && child(table, 'table') ? wordsOf(table.values.at(1)) : [];
  let room = MAX_BITS_OF_CELL - nodeNames.length;
  const widths = groups.map((group) => {
    const width = group.name.endsWith('_bank') ? Number(group.values.at(2)) : 1;
    const declared = tolerated(reading, `an ${group.name} group`, () => {
      if (Number.isInteger(width) && width > 0 && width <= room) return width;
      throw new Flaw(group.place, `expected a number of bits, up to ${MAX_BITS_OF_CELL} a cell`);
    });
    room -= declared ?? 0;
    if (declared) formulas.declare(width, group.values[0], group.values.at(1));
    return declared ?? 0;
  });
  const nodes = nodeNames.flatMap((name) => formulas.declare(1, name));

  const bits = groups.flatMap((group, at) =>
    Array.from({ length: widths[at] }, (_, position) =>
      bitOf(group, formulas, { position, width: widths[at] }, at === 0 && widths[at] === 1),
    ),
  );
  const rows = table && child(table, 'table');
  if (!table || !rows) return table && bits.length === 0 ? [UNKNOWN_BIT] : bits;
  const tabled = tolerated(reading, 'a state table', () => {
    const mapped = pins.outputs.find((pin) => attributeOf(pin, 'input_map'));
    if (mapped || room < 0) throw new Flaw(table.place, 'it has an input_map, or too many nodes');
    const inputs = wordsOf(table.values[0]).map((name) => {
      const signal = pins.named(name) && formulas.read({ ...table, values: [name] });
      if (signal) return signal;
      throw new Flaw(table.place, `${quote(name)} is no input of its cell`);
    });
    const columns = table.values[0].trim().replace(/\s+/g, ' ');
    return tableBits(rows, inputs, nodes).map((bit) => ({
      ...bit,
      table: `${columns}:${bit.table}`,
    }));
  });
  return [...bits, ...(tabled ?? nodes.map(() => UNKNOWN_BIT))];
}

function bitOf(group: Statement, formulas: Formulas, slice: Slice, isEssential: boolean): Storage {
  const isLatch = group.name.startsWith('latch');
  const formula = (name: string): Logic | undefined =>
    formulas[isEssential ? 'read' : 'optional'](child(group, name), [slice]);
  const data = formula(isLatch ? 'data_in' : 'next_state');
  const [clear, preset] = [formula('clear'), formula('preset')];
  const clock = isLatch ? 'enable' : 'clocked_on';
  const [state, complement] = [1, 2].map((at) => keyword(group, `clear_preset_var${at}`) ?? 'x');

  const cleared = (next?: Logic): Logic | undefined =>
    next && clear ? combine('and', [next, not(clear)]) : next;
  const set = (next?: Logic): Logic | undefined =>
    next && preset ? combine('or', [next, preset]) : next;
  const isKnown = !!clear === !!child(group, 'clear') && !!preset === !!child(group, 'preset');
  const next = state === 'h' ? set(cleared(data)) : cleared(set(data));
  return {
    kind: isLatch ? 'latch' : 'flip-flop',
    next: isKnown ? next : undefined,
    clock: formula(clock),
    secondClock: formulas.optional(child(group, `${clock}_also`), [slice]),
    data,
    clear,
    preset,
    whenBoth: clear && preset && (state + complement).toUpperCase(),
  };
}
