// Seeded designs of any size for the four large problems, as the files that a user would have.
import { generateBlocks } from '../src/algorithms/generate/generate-blocks.js';
import { generateCircuit } from '../src/algorithms/generate/generate-circuit.js';
import { generateRoutingDesign } from '../src/algorithms/generate/routing-design.js';
import { Random } from '../src/algorithms/random.js';
import { designOf } from '../src/domain/design/design-builder.js';
import { designViews } from '../src/domain/design/views.js';
import type { Placement } from '../src/domain/place/layout.js';
import { writeBlocks } from '../src/formats/floorplan/write-blocks.js';
import { writeHgr } from '../src/formats/partition.js';
import { writeGrid } from '../src/formats/route/write-grid.js';
import { placeFiles } from '../src/problems/place/files.js';
import { placeInstance } from '../src/problems/place/instance.js';
import { placeOptions } from '../src/problems/place/options.js';
import type { Files } from './measure.js';
import { reordered } from './partition-files.js';
import { permutedLayout } from './permute.js';

export function generatedHypergraph(size: number, seed = 1, permute = false): Files {
  const graph = designViews(designOf(generateCircuit({ size, seed }))).hypergraph;
  const random = new Random(seed);
  const listed = permute ? reordered(graph, random.permutation(graph.vertexCount), random) : graph;
  return { 'design.hgr': writeHgr(listed) };
}

/** What has no place yet goes to the origin, since a file must give it one. */
export const heaped = ({ x, y, orientation }: Placement): Placement => ({
  x: x.map((own) => own || 0),
  y: y.map((own) => own || 0),
  orientation,
});

/** Bookshelf, with the cells at the origin and the pads round the core. */
export function generatedLayout(size: number, seed = 1, permute = false): Files {
  const netlist = generateCircuit({ size, seed });
  const instance = placeInstance({ netlist }, placeOptions.parse({}));
  const heap = heaped(instance.layout.given);
  const aux = placeFiles.filter(({ members }) => members);
  const files = [...aux, ...placeFiles.filter(({ name }) => aux[0].members?.includes(name))];
  const texts = Object.fromEntries(
    files.map((file) => [file.name, file.write(instance, heap, '', {})]),
  );
  return permute ? permutedLayout(texts) : texts;
}

export function generatedGrid(side: number, nets: number, tracks: number, seed = 1): Files {
  const { grid } = generateRoutingDesign({
    columns: side,
    rows: side,
    layers: 4,
    nets,
    tracks,
    seed,
  });
  return { 'design.gr': writeGrid(grid) };
}

export function generatedBlocks(count: number, seed = 1): Files {
  const files = Object.entries(writeBlocks(generateBlocks('design', count, 0, seed)));
  return Object.fromEntries(files.map(([extension, text]) => [`design.${extension}`, text]));
}
