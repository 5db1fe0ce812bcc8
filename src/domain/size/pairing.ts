import { foldLogic, truthTable, type Logic } from '../netlist/logic.js';
import {
  inputNets,
  instanceCountOf,
  NO_PIN,
  outputNets,
  typeOf,
  type Netlist,
} from '../netlist/netlist.js';
import { inputTables, tableOfLogic, wordsFor, type TruthTable } from '../synthesize/truth-table.js';

/** A formula of more inputs is compared only in the rows where some of them are equal. */
const MAX_FREE_INPUTS = 10;

function driverOf({ netDriver, pinCell }: Netlist, net: number | undefined): number | undefined {
  return net === undefined || netDriver[net] === NO_PIN ? undefined : pinCell[netDriver[net]];
}

const wholeOf = ({ wireOf }: Netlist, net: number): number => wireOf?.[net] ?? net;

/** The nets that a cell reads, as they are before any is split. */
const sourcesOf = (netlist: Netlist, cell: number): Int32Array =>
  inputNets(netlist, cell).map((net) => wholeOf(netlist, net));

/** The instances that drive a net: one, or those that a `wire` cell joins. */
function driversOf(netlist: Netlist, net: number | undefined): number[] {
  const cell = driverOf(netlist, net);
  if (cell === undefined) return [];
  if (cell < instanceCountOf(netlist)) return [cell];
  return [...inputNets(netlist, cell)].flatMap((part) => driverOf(netlist, part) ?? []);
}

const hasVariable = (logic: Logic): boolean =>
  foldLogic<boolean>(logic, {
    variable: () => true,
    not: (own) => own,
    combine: (_, own) => own.includes(true),
  });

/** Whether a net is tied high or low, if it is tied. */
export function tieOf(netlist: Netlist, net: number): boolean | undefined {
  const cell = driverOf(netlist, net);
  if (cell === undefined) return undefined;
  const { logic, threeState } = typeOf(netlist, cell).outputs[
    outputNets(netlist, cell).indexOf(net)
  ];
  return logic && !threeState && !hasVariable(logic) ? truthTable(logic) !== 0 : undefined;
}

/** Pairs the cells and nets of a netlist with those of a copy that has been through a file. */
export class Pairing {
  private readonly isPaired: Uint8Array;
  private readonly rank: Int32Array;
  private readonly cellNamed: ReadonlyMap<string, number>;
  /** The nets of the copy that have a given one. */
  private readonly taken: Set<number | undefined>;
  private readonly variables: (TruthTable[] | undefined)[] = [];

  constructor(
    private readonly given: Netlist,
    private readonly copy: Netlist,
    /** For each given net, the copy's of that name. */
    private readonly namesakes: (number | undefined)[],
  ) {
    this.isPaired = new Uint8Array(copy.cellCount);
    const instanceNames = copy.cellNames.slice(0, instanceCountOf(copy));
    this.cellNamed = new Map(instanceNames.map((name, cell) => [name, cell]));
    this.taken = new Set(namesakes);
    this.rank = new Int32Array(copy.cellCount);
    for (const [at, cell] of copy.order.entries()) this.rank[cell] = at;
  }

  /** A cell is known by a net that it drives, since a primitive has no name of its own. */
  twinOf(cell: number): number | undefined {
    const { given, copy, namesakes, isPaired } = this;
    const named = this.cellNamed.get(given.cellNames[cell]);
    const drivers = [...outputNets(given, cell)]
      .flatMap((net) => driversOf(copy, namesakes[wholeOf(given, net)]))
      .filter((driver) => !isPaired[driver]);
    const isFedAlike = (driver: number): boolean =>
      inputNets(given, cell).every((net, pin) =>
        this.isSameNet(net, inputNets(copy, driver).at(pin)),
      );
    const twin =
      drivers.find((driver) => driver === named) ??
      (drivers.length > 1 ? drivers.find(isFedAlike) : undefined) ??
      drivers.at(0) ??
      named;
    if (twin === undefined || isPaired[twin]) return undefined;
    isPaired[twin] = 1;
    return twin;
  }

  /** Whether two nets are namesakes. Two that have none, such as those of open pins, become so. */
  pairNets(net: number, copied: number | undefined): boolean {
    if (copied === undefined) return false;
    const [ours, theirs] = [wholeOf(this.given, net), wholeOf(this.copy, copied)];
    if (this.namesakes[ours] === undefined && !this.taken.has(theirs)) {
      this.namesakes[ours] = theirs;
      this.taken.add(theirs);
    }
    return this.namesakes[ours] === theirs;
  }

  /** Constants pair by their value, and other nets by name. */
  isSameNet(net: number, copied: number | undefined): boolean {
    if (copied === undefined) return false;
    const { given, copy } = this;
    const tie = tieOf(given, net);
    if (tie !== undefined) return tie === tieOf(copy, copied);
    const isOpen = (netlist: Netlist, own: number): boolean =>
      netlist.netDriver[wholeOf(netlist, own)] === NO_PIN && !netlist.inputs.nets.includes(own);
    const isNamesake = this.namesakes[wholeOf(given, net)] === wholeOf(copy, copied);
    return isNamesake || (isOpen(given, net) && isOpen(copy, copied));
  }

  /** Whether the gates that end in `twin` compute a cell's formula from the same nets. */
  isSameFormula(cell: number, twin: number): boolean {
    const { given, copy, namesakes } = this;
    const sources = sourcesOf(given, cell);
    const free = Math.min(sources.length, MAX_FREE_INPUTS);
    const variables = (this.variables[free] ??= inputTables(free));
    const words = wordsFor(free);
    const tables = new Map<number | undefined, TruthTable>();
    const operands = Array.from(sources, (net, pin) => {
      const tie = tieOf(given, net);
      if (tie !== undefined) return new Int32Array(words).fill(tie ? -1 : 0);
      const table = tables.get(namesakes[net]) ?? variables[pin % free];
      tables.set(namesakes[net], table);
      return table;
    });

    const cone = new Set([twin]);
    for (const gate of cone) {
      if (typeOf(copy, gate).storage) return false;
      for (const net of sourcesOf(copy, gate).filter((own) => !tables.has(own))) {
        const driver = driverOf(copy, net);
        if (driver === undefined) return false;
        cone.add(driver);
      }
    }
    const outputOf = (netlist: Netlist, gate: number, inputs: TruthTable[]): TruthTable => {
      const { logic } = typeOf(netlist, gate).outputs[0];
      return logic ? tableOfLogic(logic, inputs, words) : new Int32Array(words);
    };
    // In this order `twin` comes last.
    let found: TruthTable = new Int32Array();
    for (const gate of [...cone].sort((a, b) => this.rank[a] - this.rank[b])) {
      const inputs = Array.from(
        sourcesOf(copy, gate),
        (net) => tables.get(net) ?? new Int32Array(words),
      );
      tables.set(outputNets(copy, gate)[0], (found = outputOf(copy, gate, inputs)));
      this.isPaired[gate] = 1;
    }
    return outputOf(given, cell, operands).every((word, at) => word === found[at]);
  }

  /** A cell of the copy, other than a constant, that nothing so far has paired. */
  unpaired(): number | undefined {
    const { copy, isPaired } = this;
    const isTie = (cell: number): boolean =>
      inputNets(copy, cell).length === 0 && outputNets(copy, cell).length > 0;
    return copy.order.find(
      (cell) => cell < instanceCountOf(copy) && !isPaired[cell] && !isTie(cell),
    );
  }
}
