import { shared } from './measure.js';

/** Parquet's mean HPWL on the hard designs, at 10% white space or, where it never fitted, 15%. */
export const PARQUET_HPWL: Readonly<Record<string, number>> = {
  apte: 643_712,
  xerox: 591_678,
  ami33: 96_289,
  ami49: 1_024_774,
  n10: 58_783,
  n30: 167_601,
  n100: 326_258,
  n300: 802_026,
};

export const LARGER_DESIGNS = ['ami33', 'ami49', 'n30', 'n100', 'n300'];

/** The empty space, in percent, of the smallest layouts in Esbensen and Kuh, 1995. */
export const PAPER_EMPTY_SPACE: Readonly<Record<string, number>> = {
  xerox: 5.1,
  ami33: 14.1,
  ami49: 13.6,
};

/** The `.blocks` file first. */
export function filesOf(kind: string, name: string): string[] {
  return ['blocks', 'nets', 'pl'].map((ending) =>
    shared('benchmarks/floorplan', kind, `${name}.${ending}`),
  );
}
