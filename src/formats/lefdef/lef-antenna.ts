import type { Point } from '../../domain/place/geometry.js';
import type { Antenna } from '../../domain/place/layers.js';
import type { Grammar, LefDefScanner } from './scanner.js';

const RATIOS = ['', 'DIFF', 'CUM', 'CUMDIFF'].flatMap((kind) => [
  `${kind}AREARATIO`,
  `${kind}SIDEAREARATIO`,
]);

export const LAYER_ANTENNA = [
  ...RATIOS,
  ...['AREAFACTOR', 'SIDEAREAFACTOR', 'LENGTHFACTOR', 'CUMROUTINGPLUSCUT'],
  ...['GATEPLUSDIFF', 'AREAMINUSDIFF', 'AREADIFFREDUCEPWL'],
];

export const PIN_ANTENNA = [
  ...['GATEAREA', 'DIFFAREA', 'PARTIALMETALAREA', 'PARTIALMETALSIDEAREA', 'PARTIALCUTAREA'],
  ...['MAXAREACAR', 'MAXSIDEAREACAR', 'MAXCUTCAR', 'SIZE', 'METALAREA', 'METALLENGTH'],
];

/** The readers of `ANTENNAMODEL` and of the `ANTENNA` statements with these names. */
export function antennaReaders(
  scanner: LefDefScanner,
  names: readonly string[],
  found: Antenna[],
): Grammar['more'] {
  let oxide = 1;
  function readModel(): void {
    const number = /^OXIDE(\d\d?)$/.exec(scanner.keyword)?.[1];
    if (!number) throw scanner.unexpected('an oxide');
    scanner.take();
    oxide = Number(number);
  }
  function readFigure(name: string): void {
    const value = scanner.atNumber() ? scanner.number('a number') : curve(scanner);
    const layer = scanner.accept('LAYER') ? scanner.word('a layer') : undefined;
    found.push({ name, oxide, value, layer, isForDiffusionOnly: scanner.accept('DIFFUSEONLY') });
  }
  return (keyword) => {
    const name = keyword.startsWith('ANTENNA') ? keyword.slice('ANTENNA'.length) : '';
    if (name === 'MODEL') return readModel;
    return names.includes(name) ? () => readFigure(name) : undefined;
  };
}

/** Writers differ on the blanks round a curve's brackets. */
function curve(scanner: LefDefScanner): Point[] | undefined {
  if (scanner.token === ';') return undefined;
  const words = scanner
    .rest()
    .join(' ')
    .replace(/^PWL/i, '')
    .split(/[\s()]+/);
  const numbers = words.filter((word) => word !== '').map(Number);
  if (numbers.length % 2 === 1 || !numbers.every(Number.isFinite))
    throw scanner.error('expected a number, or pairs of numbers');
  return numbers.flatMap((area, at): Point[] => (at % 2 === 0 ? [[area, numbers[at + 1]]] : []));
}
