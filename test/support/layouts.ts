import { Random } from '../../src/algorithms/random.js';
import { loadCircuit } from '../../src/engine/load-circuit.js';
import { DEFAULT_LIMITS } from '../../src/domain/limits.js';
import { placeProblem } from '../../src/problems/place/problem.js';
import { source } from '../formats/reading.js';

export const ROW_HEIGHT = 4;

interface Design {
  /** Width and height, then the position of a fixed cell. */
  cells: number[][];
  nets: number[][];
  rows: number;
  sites: number;
}

/** The Bookshelf files of a design whose cell `i` is called `c<i>`. */
export function bookshelf({ cells, nets, rows, sites }: Design) {
  const row = (_, at) =>
    `CoreRow Horizontal\n Coordinate : ${at * ROW_HEIGHT}\n Height : ${ROW_HEIGHT}\n Sitespacing : 1\n SubrowOrigin : 0 NumSites : ${sites}\nEnd\n`;
  const lines = (line) => cells.map((cell, at) => `c${at} ${line(cell)}\n`).join('');
  return {
    'd.aux': 'RowBasedPlacement : d.nodes d.nets d.pl d.scl\n',
    'd.nodes': `UCLA nodes 1.0\nNumNodes : ${cells.length}\n${lines(([w, h, x]) => `${w} ${h} ${x === undefined ? '' : 'terminal'}`)}`,
    'd.nets': `UCLA nets 1.0\n${nets.map((net) => `NetDegree : ${net.length}\n${net.map((cell) => ` c${cell} B\n`).join('')}`).join('')}`,
    'd.pl': `UCLA pl 1.0\n${lines(([, , x = 0, y = 0]) => `${x} ${y} : N`)}`,
    'd.scl': `UCLA scl 1.0\nNumRows : ${rows}\n${Array.from({ length: rows }, row).join('')}`,
  };
}

/** Cells of mixed widths that fill `share` of the rows, on nets that mostly join near neighbours. */
export function randomDesign(
  seed: number,
  rows: number,
  sites: number,
  share: number,
  first: number[][] = [],
): Design {
  const random = new Random(seed);
  const cells = [...first];
  let left =
    Math.floor(share * rows * sites) - first.reduce((sum, [w, h]) => sum + (w * h) / ROW_HEIGHT, 0);
  for (; left > 0; left -= cells.at(-1)[0])
    cells.push([Math.min(left, 2 + random.int(6)), ROW_HEIGHT]);
  const near = (cell) => (cell + 1 + random.int(12)) % cells.length;
  const nets = cells.map((_, cell) => [
    cell,
    ...Array.from({ length: 1 + random.int(3) }, () => near(cell)),
  ]);
  return { cells, nets, rows, sites };
}

export const circuitInput = (files: Record<string, string | Uint8Array>) => ({
  name: 'test',
  files: Object.entries(files).map(([name, content]) => source(name, content)),
  limits: DEFAULT_LIMITS,
});

export const instanceOf = (files, options = {}) =>
  placeProblem.instance(loadCircuit(circuitInput(files)), placeProblem.options.parse(options));

/** The DEF that a run on the circuit writes for a placement; by default, for the circuit's own. */
export function defOf(circuit, placement = undefined) {
  const instance = placeProblem.instance(circuit, placeProblem.options.parse({}));
  return placeProblem.files[0].write(instance, placement ?? instance.layout.given, '', circuit);
}
