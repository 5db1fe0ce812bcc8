import { incidenceOf, type Incidence } from '../../domain/hypergraph.js';
import { NetCollector } from '../../domain/net-collector.js';
import { blockLimits } from '../../domain/partition/block-limits.js';
import { FREE, type Partition } from '../../domain/partition/instance.js';
import type { Layout } from '../../domain/place/layout.js';
import { flatSearch } from '../partition/fm.js';
import { withMetric } from '../partition/instance.js';
import { cycle } from '../partition/multilevel/cycles.js';
import { MULTILEVEL_PRESETS } from '../partition/multilevel/presets.js';
import { Random } from '../random.js';

/** A leaf is a cell. */
export type SlicingTree = number | Cut;

export interface Cut {
  readonly sides: readonly [SlicingTree, SlicingTree];
  /** Those with a pink segment here: they have pins on both sides. */
  readonly nets: number;
}

/** Cells that stay together: a module instance, or one cell. */
export interface Part {
  readonly name?: string;
  readonly cells: readonly number[];
}

/** In percent. Halves of much the same size leave the least empty area. */
const IMBALANCE = 5;
/** Fewer parts than this are split by flat passes. */
const MULTILEVEL_FROM = 100;
/** The weight of the narrowest cell. */
const RESOLUTION = 4;

/** Builds slicing trees over a layout's cells by recursive bisection, within their hierarchy. */
export class Slicer {
  private readonly incidence: Incidence;
  private readonly weights: Float64Array;

  constructor(private readonly layout: Layout) {
    const { cellCount, netCount, netStart, pinCell, width } = layout;
    this.incidence = incidenceOf({
      vertexCount: cellCount,
      netCount,
      netStart,
      pinVertex: pinCell,
    });
    const least = width.reduce((a, b) => (b > 0 ? Math.min(a, b) : a), Infinity);
    this.weights = width.map((own) => Math.round((RESOLUTION * own) / least));
  }

  /** `cells` must not be empty. Their names agree in the first `depth` levels. */
  treeOf(cells: readonly number[], depth = 0): SlicingTree {
    return cells.length === 1 ? cells[0] : this.split(this.partsOf(cells, depth), depth);
  }

  /** The module instances and loose cells that are `depth` levels down. */
  partsOf(cells: readonly number[], depth: number): Part[] {
    const modules = new Map<string, number[]>();
    const parts: Part[] = [];
    for (const cell of cells) {
      const levels = this.layout.cellNames[cell].split('/');
      const name = levels.length > depth + 1 ? levels[depth] : undefined;
      const known = name === undefined ? undefined : modules.get(name);
      const own = known ?? [];
      own.push(cell);
      if (!known) parts.push({ name, cells: own });
      if (name !== undefined) modules.set(name, own);
    }
    return parts;
  }

  /** The nets that lead from these cells to others or to pads: the pins on their frame. */
  pinsOf(cells: readonly number[]): number {
    const { netStart } = this.layout;
    const nets = [...this.partsByNet([{ cells }])];
    return nets.filter(([net, pins]) => pins.length < netStart[net + 1] - netStart[net]).length;
  }

  private split(parts: readonly Part[], depth: number): SlicingTree {
    if (parts.length === 1) return this.treeOf(parts[0].cells, depth + 1);
    const nets = [...this.partsByNet(parts).values()].filter((pins) =>
      pins.some((part) => part !== pins[0]),
    );
    const side = this.bisect(parts, nets);
    const half = (wanted: number): SlicingTree =>
      this.split(
        parts.filter((_, part) => side[part] === wanted),
        depth,
      );
    const cut = nets.filter((pins) => pins.some((part) => side[part] !== side[pins[0]]));
    return { sides: [half(0), half(1)], nets: cut.length };
  }

  /** For each net that touches the parts, the part of each of its pins there. */
  private partsByNet(parts: readonly Part[]): Map<number, number[]> {
    const { vertexStart, incidentNet } = this.incidence;
    const nets = new Map<number, number[]>();
    for (const [part, { cells }] of parts.entries()) {
      for (const cell of cells) {
        for (let pin = vertexStart[cell]; pin < vertexStart[cell + 1]; pin++) {
          const pins = nets.get(incidentNet[pin]);
          if (pins) pins.push(part);
          else nets.set(incidentNet[pin], [part]);
        }
      }
    }
    return nets;
  }

  /** Neither side is empty. */
  private bisect(parts: readonly Part[], nets: readonly (readonly number[])[]): Partition {
    if (parts.length === 2) return Int32Array.of(0, 1);
    const collector = new NetCollector(parts.length);
    for (const pins of nets) {
      collector.openNet();
      for (const part of pins) collector.addPin(part);
    }
    const vertexWeight = Float64Array.from(parts, ({ cells }) =>
      cells.reduce((sum, cell) => sum + this.weights[cell], 0),
    );
    const total = vertexWeight.reduce((a, b) => a + b);
    const heaviest = vertexWeight.reduce((a, b) => Math.max(a, b));
    const imbalance = Math.max(IMBALANCE, (50 * heaviest) / total);
    const instance = withMetric(
      {
        hypergraph: { ...collector.finish(), vertexWeight },
        parts: 2,
        fixedBlock: new Int32Array(parts.length).fill(FREE),
        ...blockLimits(total, { shares: [1, 1], imbalance }),
      },
      'cut',
    );
    const search = parts.length < MULTILEVEL_FROM ? flatSearch : cycle;
    const input = { instance, effort: MULTILEVEL_PRESETS.fast };
    const side = search(input, [], { random: new Random(1), shouldStop: () => false }).partition;
    return side.includes(0) && side.includes(1)
      ? side
      : Int32Array.from(parts, (_, part) => part % 2);
  }
}
