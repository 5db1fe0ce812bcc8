import { shared } from './measure.js';

export const OSU035_LEF = '/usr/share/qflow/tech/osu035/osu035_stdcells.lef';
const NANGATE_LEF = 'nangate45/Nangate45.lef.gz';

export interface PlaceCase {
  readonly name: string;
  readonly file: string;
  readonly lef?: string;
  /** The least legal HPWL in the benchmarks' README, and whose it is. */
  readonly best: number;
  readonly by: string;
  /** The CPU seconds recorded there for RePlAce, finished by Coloquinte. */
  readonly replaceSeconds?: number;
}

const by = 'RePlAce';

export const PLACE_CASES: readonly PlaceCase[] = [
  {
    name: 'ibm01-cu85',
    file: 'ibm01-cu85/ibm01-cu85.aux',
    best: 46_548_183,
    by,
    replaceSeconds: 13,
  },
  {
    name: 'ibm07-cu90',
    file: 'ibm07-cu90/ibm07-cu90.aux',
    best: 288_051_547,
    by,
    replaceSeconds: 137,
  },
  { name: 'ibm05', file: 'ibm05/ibm05.aux', best: 9_090_628, by, replaceSeconds: 39 },
  { name: 'ibm01-mixed', file: 'ibm01-mixed/ibm01.aux', best: 2_160_749, by, replaceSeconds: 45 },
  { name: 'ibm09-mixed', file: 'ibm09-mixed/ibm09.aux', best: 12_000_600, by },
  { name: 'gcd', file: 'gcd/gcd.def', lef: NANGATE_LEF, best: 2667.5, by: 'Coloquinte' },
  { name: 'aes', file: 'aes/aes.def.gz', lef: NANGATE_LEF, best: 360_387.7, by: 'Coloquinte' },
  { name: 'mac12', file: 'mac12/mac12.def.gz', lef: OSU035_LEF, best: 126_501.1, by: 'Coloquinte' },
  {
    name: 'mac12-dense',
    file: 'mac12/mac12-dense.def.gz',
    lef: OSU035_LEF,
    best: 128_509.1,
    by: 'graywolf',
  },
];

export const iscas = (name: string): string => shared('benchmarks/netlist', `${name}.bench`);

export const whole = (value: number): string => Math.round(value).toLocaleString('en');
