import {
  hardImplementation,
  type Block,
  type BlockDesign,
  type Pad,
} from '../../domain/floorplan/design.js';
import { checkLimit } from '../../domain/limits.js';
import { WiringBuilder } from '../../domain/place/wiring-builder.js';
import type { Reading } from '../../domain/reading.js';
import { invalidAt, quote, stemOf, suggestion, warnAt, type TextFile } from '../text/text-file.js';
import { parseYal } from './parse-yal.js';

/**
 * Reads the blocks of a YAL file. A block takes its instance's name, or its module's if no module
 * is used twice, as in the Bookshelf copies. Pads are moved so that the chip begins at the origin.
 */
export function readYal(file: TextFile, reading: Reading): BlockDesign {
  const { limits } = reading;
  const modules = parseYal(file, reading);
  const chip = [...modules.values()].findLast(({ type }) => type === 'PARENT');
  if (!chip?.instances.length) {
    const reason = 'expected a module of TYPE PARENT with a NETWORK of blocks';
    throw invalidAt({ file, offset: file.text.length }, reason);
  }
  const { instances } = chip;
  for (const [name, module] of modules) {
    if (module === chip || module.instances.length === 0) continue;
    const reason = `the NETWORK of ${quote(name)} is not used: only that of the last PARENT is`;
    warnAt(reading, module.instances[0].place, reason, 'inner network');
  }
  const isOneEach = new Set(instances.map(({ module }) => module)).size === instances.length;
  const nets = new Map<string, [cell: number, dx: number, dy: number][]>();
  const connect = (signal: string, ...pin: [number, number, number]): void => {
    if (!nets.get(signal)?.push(pin)) nets.set(signal, [pin]);
  };
  const names = new Set<string>();

  const blocks = instances.map(({ name, module, signals, place }, cell): Block => {
    const { box, pins = [] } = modules.get(module) ?? {};
    if (!box) {
      const hint = suggestion(module, modules.keys());
      throw invalidAt(place, `no module ${quote(module)} with DIMENSIONS is declared${hint}`);
    }
    const label = isOneEach ? module : name;
    if (names.has(label)) throw invalidAt(place, `${quote(label)} is declared twice`);
    names.add(label);
    // Pins of one name are joined inside the block, so the first stands for them all.
    const ports = pins.filter((pin, i) => pins.findIndex((other) => other.name === pin.name) === i);
    if (signals.length > ports.length) {
      throw invalidAt(
        place,
        `${signals.length} signals for the ${ports.length} pins of ${quote(module)}`,
      );
    }
    const [width, height] = [box.right - box.left, box.top - box.bottom];
    for (const [port, signal] of signals.entries()) {
      const { x, y } = ports[port];
      connect(signal, cell, (x - box.left) / width - 0.5, (y - box.bottom) / height - 0.5);
    }
    return { name: label, implementations: [hardImplementation(width, height)] };
  });

  const pads = chip.pins.map(({ name: signal, x, y }, pad): Pad => {
    let name = signal;
    for (let copy = 1; names.has(name); copy++) name = `${signal}@${copy}`;
    names.add(name);
    if (nets.has(signal)) connect(signal, blocks.length + pad, 0, 0);
    return { name, x: x - (chip.box?.left ?? 0), y: y - (chip.box?.bottom ?? 0) };
  });

  const wiring = new WiringBuilder();
  for (const [signal, pins] of nets) {
    wiring.openNet(signal);
    for (const pin of pins) wiring.addPin(...pin);
  }
  checkLimit(limits, 'vertices', names.size, { file: file.name });
  checkLimit(limits, 'nets', wiring.netCount, { file: file.name });
  checkLimit(limits, 'pins', wiring.pinCount, { file: file.name });
  return { ...wiring.finish(), name: stemOf(file.name), blocks, pads };
}
