// Writes the circuits in examples/. After a build: node build/scripts/write-examples.js [FOLDER]
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { heaped } from '../bench/generated-designs.js';
import { simulateIdleProfile } from '../src/algorithms/activity/simulate-idle-profile.js';
import { adder, generateArithmetic, multiplier } from '../src/algorithms/generate/arithmetic.js';
import { generateBlocks } from '../src/algorithms/generate/generate-blocks.js';
import { generateCircuit } from '../src/algorithms/generate/generate-circuit.js';
import { generateRoutingDesign } from '../src/algorithms/generate/routing-design.js';
import { Random } from '../src/algorithms/random.js';
import { designOf } from '../src/domain/design/design-builder.js';
import { areaWeights } from '../src/domain/design/hypergraph-view.js';
import { designViews } from '../src/domain/design/views.js';
import { gateMatrixOf, transposed } from '../src/domain/gate-matrix/matrix.js';
import { FREE } from '../src/domain/partition/instance.js';
import { newReading } from '../src/domain/reading.js';
import { writeBlocks } from '../src/formats/floorplan/write-blocks.js';
import { writeGateMatrix } from '../src/formats/gate-matrix.js';
import { writeIdleProfile } from '../src/formats/idle-csv.js';
import { readLef } from '../src/formats/lefdef/read-lef.js';
import { writeNetAndAreas } from '../src/formats/net-are.js';
import { writeBench } from '../src/formats/netlist/write-bench.js';
import { writeBlif } from '../src/formats/netlist/write-blif.js';
import { writeHgr, writePartition } from '../src/formats/partition.js';
import { writeGrid } from '../src/formats/route/write-grid.js';
import { writeVerilog } from '../src/formats/verilog/write-verilog.js';
import { placeFiles } from '../src/problems/place/files.js';
import { placeInstance } from '../src/problems/place/instance.js';
import { placeOptions } from '../src/problems/place/options.js';
import { exampleLef } from './example-lef.js';
import { EXAMPLE_PLAS } from './example-pla.js';

const folder = process.argv[2] ?? 'examples';
const write = (name: string, text: string): void => writeFileSync(path.join(folder, name), text);

const soc = generateCircuit({ name: 'soc', size: 3000 });
const socGraph = designViews(designOf(soc)).hypergraph;
write('soc.hgr', writeHgr(socGraph));

// The first half of the input pads lies on one die and the second half on the other.
const fixedBlock = new Int32Array(socGraph.vertexCount).fill(FREE);
fixedBlock.fill(0, soc.cellCount).fill(1, soc.cellCount + (soc.inputs.nets.length >> 1));
write('soc.fix', writePartition(fixedBlock));

const controller = generateCircuit({ name: 'controller', size: 200, seed: 2 });
const weighted = {
  ...designViews(designOf(controller)).hypergraph,
  vertexWeight: areaWeights(controller),
};
const { net, areas } = writeNetAndAreas(weighted, controller.cellCount);
write('controller.netD', net);
write('controller.are', areas);

// The controller again, to be placed: as LEF and DEF, and as Bookshelf with its cells at the origin.
const options = placeOptions.parse({});
const cells = controller.library.cells.map((cell) => ({ ...cell, generic: undefined }));
const lef = { name: 'cells.lef', text: exampleLef(cells) };
const technology = readLef([lef], newReading());
const mapped = designViews(
  designOf({ ...controller, library: { name: 'cells', cells } }, technology),
);
const drawn = placeInstance(mapped, options);
write(lef.name, lef.text);
write('controller.def', placeFiles[0].write(drawn, drawn.layout.given, '', mapped));

const bare = placeInstance({ netlist: controller }, options);
const heap = heaped(bare.layout.given);
for (const file of placeFiles.filter(({ name }) => !/\.(def|svg)$/.test(name))) {
  const renamed = (text: string): string => text.replaceAll('placement.', 'controller.');
  write(renamed(file.name), renamed(file.write(bare, heap, '', {})));
}

const smallSoc = generateCircuit({ name: 'soc', size: 560, seed: 3 });
const profile = simulateIdleProfile(smallSoc, { cycles: 32, spellCycles: 8 });
write('soc.bench', writeBench(smallSoc));
write('soc.idle.csv', writeIdleProfile(profile, designViews(designOf(smallSoc)).hypergraph));

write('multiplier4.v', writeVerilog(designOf(generateArithmetic(multiplier, 4))));
write('adder8.blif', writeBlif(generateArithmetic(adder, 8)));
for (const [name, text] of Object.entries(EXAMPLE_PLAS)) write(name, text);

const mesh = generateRoutingDesign({ columns: 20, rows: 16, layers: 4, nets: 300, tracks: 5 });
write('mesh.gr', writeGrid(mesh.grid));

for (const [extension, text] of Object.entries(writeBlocks(generateBlocks('macros', 14, 0.3)))) {
  write(`macros.${extension}`, text);
}

// Nets of two to four gates that lie near each other in a hidden order.
const random = new Random(1);
const hidden = random.permutation(32);
const nets = Array.from({ length: 50 }, (_, net) => {
  const first = net >> 1;
  return [...random.permutation(8).subarray(0, 2 + random.int(3))].map(
    (step) => hidden[first + step],
  );
});
write('decoder.gm', writeGateMatrix(transposed(gateMatrixOf(nets, hidden.length))));
