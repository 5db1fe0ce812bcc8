import type { Mesh } from '../../../domain/route/grid.js';
import { startKernels } from '../../kernel-instance.js';

/** The most terminals for which `assembly/exact-steiner.ts` has room. */
export const MAX_EXACT_TERMINALS = 10;

/** The arrays of the kernels that the host reads or writes. */
export type ArrayName =
  | (
      | 'capacity'
      | 'closedVias'
      | 'layerWidth'
      | 'layerSpacing'
      | 'netStart'
      | 'pinNode'
      | 'netWidth'
    )
  | ('wire' | 'via' | 'room' | 'price' | 'first' | 'count' | 'shortest');
export type ListName = 'input' | 'output' | 'steps' | 'shareEnds';

/** What `assembly/index.ts` exports, and describes. An array or a list is exported as its address. */
export interface Kernels extends Record<ArrayName | ListName, { readonly value: number }> {
  resize(list: number, length: number): void;
  lengthOf(list: number): number;
  itemsOf(list: number): number;

  findOpenDirections(): void;
  take(net: number): void;
  occupy(step: number, times: number): void;
  updatePrices(rise: number, fall: number): void;
  totalOverflow(): number;

  loadRoutes(): void;
  keep(): void;
  restore(): void;
  totalSteps(): number;
  totalCost(): number;

  chooseUnrouted(area: number): void;
  chooseOverflowing(): void;
  chooseImprovable(): void;
  chooseByPins(pins: number): void;
  wakeAll(): void;
  deal(seed: number): void;
  adopt(penalty: number): number;

  plant(exactPins: number, windowPins: number, penalty: number, seed: number): void;
  setAttempt(...attempt: [boolean, boolean, boolean, number, number, number, number]): void;
  reroute(): void;
  tidy(net: number): void;
  liftNet(net: number, root: number, first: number, count: number): void;
  buildSteinerTree(net: number, exactPins: number, windowPins: number, noise?: number): number;
  growTree(net: number, root: number, boxSize: number): void;
  routeTreeEdges(net: number, boxSize: number): void;
}

/** The kernels for a mesh of this size, and their memory. */
export function kernelsFor(
  { columns, rows, layers, netCount, pinNode, closedVias }: Mesh,
  shouldStop: () => boolean,
): { kernels: Kernels; memory: WebAssembly.Memory } {
  const host = {
    columns,
    rows,
    layers,
    netCount,
    pinCount: pinNode.length,
    hasClosedVias: Number(closedVias !== undefined),
    shouldStop,
  };
  const { exports, memory } = startKernels(new URL('kernels.wasm', import.meta.url), host);
  return { kernels: exports as unknown as Kernels, memory };
}
