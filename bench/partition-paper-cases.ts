export const PAPER_METHODS = ['genetic', 'tabu', 'power-fm', 'power-fm, genetic', 'power-fm, tabu'];

/** What a paper prints for one method on one circuit. */
type Printed = readonly [cut: number, seconds?: number];

export interface PaperCase {
  readonly name: string;
  readonly file: string;
  /** In the order of `PAPER_METHODS`. */
  readonly printed: readonly Printed[];
}

function circuit(name: string, ...printed: Printed[]): PaperCase {
  return { name, file: name === 's15850' ? `${name}.bench.gz` : `${name}.bench`, printed };
}

/**
 * Table 1 of Sait, El-Maleh and Al-Abaji's "General Iterative Heuristics for VLSI Multiobjective
 * Partitioning" for the first two methods, and of their PowerFM paper for the rest. No s3330.
 */
export const PAPER_CASES: readonly PaperCase[] = [
  circuit('s208.1', [26, 94], [17, 47], [7, 0.11], [15], [12]),
  circuit('s298', [19, 123], [24, 62], [20, 0.05], [10], [10]),
  circuit('s386', [36, 163], [30, 82], [29, 0.39], [31], [27]),
  circuit('s641', [45, 1868], [59, 939], [44, 0.61], [43], [48]),
  circuit('s832', [45, 289], [50, 148], [51, 1.97], [42], [40]),
  circuit('s953', [96, 618], [99, 313], [120, 0.6], [89], [85]),
  circuit('s1196', [123, 375], [106, 184], [68, 1.81], [86], [77]),
  circuit('s1238', [127, 397], [79, 187], [62, 1.8], [91], [74]),
  circuit('s1488', [104, 1238], [98, 616], [70, 5.6], [83], [94]),
  circuit('s1494', [102, 1228], [101, 616], [80, 7.19], [97], [95]),
  circuit('s5378', [573, 2687], [430, 1338], [363, 19.22], [423], [400]),
  circuit('s9234', [1090, 5963], [918, 2992], [389, 92.5], [375], [705]),
  circuit('s13207', [1683, 8098], [1332, 4001], [929, 273], [750], [1310]),
  circuit('s15850', [2183, 10214], [1671, 5131], [919, 318.56], [851], [1332]),
];
