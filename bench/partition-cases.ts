export interface PartitionCase {
  readonly name: string;
  readonly file: string;
  readonly parts: number;
  readonly fix?: string;
  /** The lowest published cut at an imbalance of 2. */
  readonly bestKnown?: number;
  /** Mt-KaHyPar 1.5.3, quality preset: cuts for seeds 1 to 3, and mean CPU seconds on a Xeon. */
  readonly recorded?: { readonly cuts: readonly number[]; readonly seconds: number };
}

function bisection(
  name: string,
  bestKnown: number,
  cuts: number[],
  seconds: number,
): PartitionCase {
  return { name, file: `${name}.hgr.gz`, parts: 2, bestKnown, recorded: { cuts, seconds } };
}

export const ISPD98: readonly PartitionCase[] = [
  bisection('ibm01', 201, [202, 202, 202], 0.31),
  bisection('ibm02', 325, [333, 340, 342], 0.61),
  bisection('ibm03', 952, [952, 982, 958], 0.69),
  bisection('ibm04', 579, [607, 590, 580], 0.87),
  bisection('ibm07', 881, [931, 931, 891], 1.4),
  bisection('ibm10', 1254, [1470, 1464, 1333], 1.81),
];

/** Weighted, Titan23, four-block and fixed-vertex cases. */
export const FURTHER: readonly PartitionCase[] = [
  bisection('ibm01.weight', 215, [215, 215, 215], 0.19),
  bisection('ibm02.weight', 266, [266, 301, 268], 0.34),
  bisection('sparcT1_core', 974, [977, 977, 1122], 3.06),
  bisection('neuron', 243, [366, 320, 331], 1.22),
  { name: 'ibm02-k4', file: 'ibm02.hgr.gz', parts: 4, bestKnown: 706 },
  { name: 'ibm10-k4', file: 'ibm10.hgr.gz', parts: 4, bestKnown: 2400 },
  { name: 'ibm01-k4-fixed', file: 'ibm01.hgr.gz', parts: 4, fix: 'ibm01.k4.p1.fix' },
];
