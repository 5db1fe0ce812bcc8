import { NetkilnError } from '../../../domain/errors.js';
import type { Netlist } from '../../../domain/netlist/netlist.js';
import { areaOf, mappingOfNetlist, type Mapping } from '../../../domain/synthesize/mapping.js';
import { mostSignals, type Specification } from '../../../domain/synthesize/specification.js';
import { typesIn, type TargetLibrary } from '../../../domain/synthesize/target-library.js';
import type { Control } from '../../control.js';
import { graphOfMapping, type AndGraph } from './and-graph.js';
import { diagramOf, EXPANSIONS, rowsInOrder, type Level } from './diagram.js';
import { factoredForm } from './factoring.js';
import { Mapper } from './mapper.js';

/** A graph with this many nodes for each gate of a known mapping is given up. */
const NODES_A_RIVAL_GATE = 8;
/** The changes tried on a diagram's levels: by pairs of inputs, and by work, in rows read. */
const CLIMB = { triesAPair: 2, rows: 2e6, rowsANode: 20 };

/** The inputs as listed, and with their halves interleaved, as two words want to be; each both ways. */
function usualOrders(inputs: number): number[][] {
  const listed = Array.from({ length: inputs }, (_, input) => input);
  const half = Math.ceil(inputs / 2);
  const interleaved = listed.toSorted((a, b) => (a % half) - (b % half));
  return [interleaved, listed].flatMap((order) => [order, order.toReversed()]);
}

/** Correct mappings of one function, made without search on the cells. */
export class Starts {
  readonly mapper: Mapper;
  private readonly inputs: number;
  private readonly maxNodes: number;

  constructor(
    private readonly specification: Specification,
    private readonly library: TargetLibrary,
    private readonly source?: Netlist,
  ) {
    this.mapper = new Mapper(library);
    this.inputs = specification.inputNames.length;
    this.maxNodes = mostSignals(this.inputs);
  }

  /** The smallest of the given netlist and a plain decision diagram. It takes no chance. */
  reference(): Mapping {
    const mappings = this.ofSource();
    const levels = this.specification.inputNames.map((_, input): Level => ({
      input,
      expansion: 'shannon',
    }));
    const given = mappings.at(0)?.gates.length ?? Infinity;
    const graph = diagramOf(
      this.specification,
      levels.reverse(),
      Math.min(this.maxNodes, NODES_A_RIVAL_GATE * given + this.inputs),
    );
    if (graph) mappings.push(this.mapper.map(graph));
    if (mappings.length > 0)
      return mappings.reduce((a, b) => (areaOf(this.library, b) < areaOf(this.library, a) ? b : a));
    const reason = `the function's decision diagram needs more than ${this.maxNodes} AND gates, the limit for ${this.inputs} inputs`;
    throw new NetkilnError('LIMIT_EXCEEDED', reason);
  }

  /** The given netlist mapped afresh, and also as it is if a search can use all its cells. */
  ofSource(): Mapping[] {
    if (!this.source) return [];
    const mapping = mappingOfNetlist(this.source);
    const types = typesIn(this.library, this.source.library);
    const own = {
      ...mapping,
      gates: mapping.gates.map((gate) => ({ ...gate, type: types[gate.type] })),
    };
    const mapped = this.mapper.map(graphOfMapping(this.source.library, this.inputs, mapping));
    return this.isSearchable(own) ? [mapped, own] : [mapped];
  }

  /** The mapping, mapped afresh if it has cells that a search does not build with. */
  searchable(mapping: Mapping): Mapping {
    return this.isSearchable(mapping)
      ? mapping
      : this.mapper.map(graphOfMapping(this.library, this.inputs, mapping));
  }

  /** Takes turns among the kinds of construction. Gives nothing if one comes out far larger than `rival`. */
  construct(turn: number, rival: Mapping, control: Control): AndGraph | undefined {
    if (turn % 3 === 1)
      return this.factored(control, NODES_A_RIVAL_GATE * rival.gates.length + this.inputs);
    const orders =
      turn < 3 ? usualOrders(this.inputs) : [Array.from(control.random.permutation(this.inputs))];
    return this.diagram(orders, turn % 3 === 2, control);
  }

  private factored(control: Control, maxNodes: number): AndGraph | undefined {
    const order = Array.from(control.random.permutation(this.inputs));
    const givesUp = (nodes: number): boolean =>
      nodes > Math.min(maxNodes, this.maxNodes) || control.shouldStop();
    return factoredForm(rowsInOrder(this.specification, order), order, givesUp);
  }

  /** A diagram whose order, and with `mixes` whose expansions, have been climbed to few gates. */
  private diagram(
    orders: readonly (readonly number[])[],
    mixes: boolean,
    control: Control,
  ): AndGraph | undefined {
    const { random } = control;
    const { inputs, specification } = this;
    const expansion = (): Level['expansion'] =>
      mixes ? EXPANSIONS[random.int(EXPANSIONS.length)] : 'shannon';
    const best: { graph?: AndGraph; levels: Level[] } = { levels: [] };
    const attempt = (levels: Level[]): void => {
      const graph = diagramOf(specification, levels, best.graph?.fanins.length ?? this.maxNodes);
      if (graph) Object.assign(best, { graph, levels });
    };
    const usual = expansion();
    for (const order of orders)
      if (!control.shouldStop()) attempt(order.map((input) => ({ input, expansion: usual })));

    let work = 0;
    for (let done = 0; best.graph && done < CLIMB.triesAPair * inputs ** 2; done++) {
      work += 2 ** inputs * specification.on.length + CLIMB.rowsANode * best.graph.fanins.length;
      if (work > CLIMB.rows || control.shouldStop()) break;
      const levels = [...best.levels];
      const from = random.int(inputs);
      const [level] = levels.splice(from, 1);
      if (mixes && random.int(3) === 0)
        levels.splice(from, 0, { ...level, expansion: expansion() });
      else levels.splice(random.int(inputs), 0, level);
      attempt(levels);
    }
    return best.graph;
  }

  private isSearchable({ gates }: Mapping): boolean {
    const types = new Set(this.mapper.families.flatMap((family) => family.types));
    return gates.every(({ type }) => types.has(type));
  }
}
