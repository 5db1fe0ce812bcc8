import { Random } from '../../src/algorithms/random.js';
import { EAST, nodeAt, NORTH, stepFrom } from '../../src/domain/route/grid.js';
import { Warnings } from '../../src/domain/warnings.js';
import { instanceOf } from '../../src/engine/load-circuit.js';
import { read } from '../formats/reading.js';
import { posed } from '../support/solving.js';

const LAYERS = ['m1', 'm2', 'm3', 'm4'];

/** Wires are 0.2 um wide and as far apart, on tracks 0.5 um apart. So a tile is 7.5 um. */
const lef = (firstLayer = '') => `UNITS DATABASE MICRONS 1000 ; END UNITS
${LAYERS.map(
  (name, at) => `LAYER ${name} TYPE ROUTING ; DIRECTION ${at % 2 ? 'VERTICAL' : 'HORIZONTAL'} ;
  PITCH 0.5 ; WIDTH 0.2 ; SPACING 0.2 ; ${at > 0 ? 'RESISTANCE RPERSQ 0.1 ;' : firstLayer} END ${name}`,
).join('\n')}
SITE core SIZE 0.5 BY 4 ; END core
MACRO DOT CLASS CORE ; SIZE 1 BY 1 ; PIN P PORT LAYER m1 ; RECT 0 0 1 1 ; END END P END DOT
MACRO WALL CLASS BLOCK ; SIZE 20 BY 20 ;
  PIN P PORT LAYER m1 ; RECT 19 9 20 10 ; END PORT LAYER m2 ; RECT 9 0 10 1 ; END END P
  OBS LAYER m1 ; RECT 0 0 18 20 ; LAYER m2 ; RECT 0 2 20 20 ; LAYER m3 ; RECT 0 0 20 20 ; END
END WALL`;

const section = (name: string, entries: string[]) =>
  `${name} ${entries.length} ;\n${entries.map((entry) => `- ${entry} ;\n`).join('')}END ${name}\n`;
const def = (...parts: string[]) =>
  `DESIGN top ;\nUNITS DISTANCE MICRONS 1000 ;\n${parts.join('\n')}\nEND DESIGN`;
const DIE = 'DIEAREA ( 0 0 ) ( 60000 60000 ) ;';
const dot = (name: string, x: number, y: number) =>
  `${name} DOT + PLACED ( ${1000 * x} ${1000 * y} ) N`;
const rect = (box: number[]) =>
  `( ${1000 * box[0]} ${1000 * box[1]} ) ( ${1000 * box[2]} ${1000 * box[3]} )`;
const pair = (from: number[], to: number[], net = 'n ( s P ) ( t P )') =>
  section('COMPONENTS', [dot('s', ...from), dot('t', ...to)]) + section('NETS', [net]);
const route = (text: string, options = {}, more = {}) =>
  posed('route', { 'a.def': text, 'a.lef': lef(), ...more }, options);
const tracksAt = (grid, x: number, y: number, layer: number) =>
  grid.capacity[stepFrom(nodeAt(grid, x, y, layer), layer % 2 ? NORTH : EAST)];

/** Shapes are `[layer, left, bottom, right, top]` in um. Floods the guides on a raster of 0.25 um. */
function areJoined(guides: string, net: string, pins: number[][][], obstacles: number[][]) {
  const side = 240;
  const cellsOf = function* ([layer, left, bottom, right, top]: number[]) {
    for (let y = Math.max(0, 4 * bottom); y < Math.min(side, 4 * top); y++)
      for (let x = Math.max(0, 4 * left); x < Math.min(side, 4 * right); x++)
        yield (layer * side + y) * side + x;
  };
  const isFree = new Uint8Array(LAYERS.length * side * side);
  for (const line of guides.split(`${net}\n(\n`)[1].split('\n)')[0].split('\n')) {
    const words = line.split(' ');
    for (const cell of cellsOf([
      LAYERS.indexOf(words[4]),
      ...words.slice(0, 4).map((word) => Number(word) / 1000),
    ]))
      isFree[cell] = 1;
  }
  for (const [layer, left, bottom, right, top] of obstacles)
    for (const cell of cellsOf([layer, left - 0.25, bottom - 0.25, right + 0.25, top + 0.25]))
      isFree[cell] = 0;
  const [first, ...others] = pins.map((shapes) => shapes.flatMap((shape) => [...cellsOf(shape)]));
  const reached = new Set(first);
  for (const cell of reached) {
    const [x, y] = [cell % side, Math.floor(cell / side) % side];
    const steps = [
      x > 0 && -1,
      x < side - 1 && 1,
      y > 0 && -side,
      y < side - 1 && side,
      side * side,
      -side * side,
    ];
    for (const step of steps) {
      const pin = step && others.find((cells) => cells.includes(cell + step));
      for (const next of pin || (step && isFree[cell + step] ? [cell + step] : []))
        reached.add(next);
    }
  }
  return others.every((cells) => reached.has(cells[0]));
}

test.each(Array.from({ length: 12 }, (_, seed) => seed))(
  'among random straps and a block, design %i has guides that reach every pin',
  async (seed) => {
    const random = new Random(seed);
    const [x, y] = [10 + random.int(20), 10 + random.int(20)];
    const straps = Array.from({ length: 8 }, () => {
      const [layer, left, bottom] = [1 + random.int(3), 8 + random.int(35), 8 + random.int(35)];
      const [long, wide] = [5 + random.int(10), 2 * (1 + random.int(5))];
      return layer % 2
        ? [layer, left, bottom, left + wide, bottom + long]
        : [layer, left, bottom, left + long, bottom + wide];
    }).filter(([layer, , bottom]) => layer > 1 || bottom > y + 2);
    const dots = Array.from({ length: 7 }, (_, at) => [
      at % 2 ? 1 + random.int(8) : 52 + random.int(7),
      1 + 8 * at,
    ]);
    const wires = straps.map(([layer, ...box]) => `+ RECT ${LAYERS[layer]} ${rect(box)}`);
    const text = def(
      DIE,
      section('COMPONENTS', [
        `b WALL + FIXED ( ${1000 * x} ${1000 * y} ) N`,
        ...dots.map((at, index) => dot(`d${index}`, ...at)),
      ]),
      section('SPECIALNETS', [`VDD ${wires.join(' ')} + USE POWER`]),
      section('NETS', [
        'p ( d0 P ) ( b P )',
        'q ( d1 P ) ( d2 P ) ( d3 P )',
        'r ( d4 P ) ( d5 P ) ( d6 P )',
      ]),
    );
    const result = await route(text).run();
    expect(result.violations).toEqual([]);

    const within = ([layer, left, bottom, right, top]: number[]) => [
      layer,
      x + left,
      y + bottom,
      x + right,
      y + top,
    ];
    const obstacles = [
      ...straps,
      ...[
        [0, 0, 0, 18, 20],
        [1, 0, 2, 20, 20],
        [2, 0, 0, 20, 20],
      ].map(within),
    ];
    const pins = dots.map(([left, bottom]) => [[0, left, bottom, left + 1, bottom + 1]]);
    const nets = {
      p: [
        pins[0],
        [
          [0, 19, 9, 20, 10],
          [1, 9, 0, 10, 1],
        ].map(within),
      ],
      q: pins.slice(1, 4),
      r: pins.slice(4),
    };
    const guides = result.text('routes.guide');
    expect(
      Object.keys(nets).filter((net) => !areJoined(guides, net, nets[net], obstacles)),
    ).toEqual([]);
  },
);

test('guides lead round a thin wall that cuts a tile in two', async () => {
  const wall = [3, 0, 4, 20];
  const blockages = section(
    'BLOCKAGES',
    LAYERS.map((layer) => `LAYER ${layer} RECT ${rect(wall)}`),
  );
  const guides = (await route(def(DIE, blockages, pair([1, 1], [5, 1]))).run()).text(
    'routes.guide',
  );
  const pins = [[[0, 1, 1, 2, 2]], [[0, 5, 1, 6, 2]]];
  expect(
    areJoined(
      guides,
      'n',
      pins,
      LAYERS.map((_, layer) => [layer, ...wall]),
    ),
  ).toBe(true);
});

test('a via through a strap is not used, and is a violation', async () => {
  const strap = section('SPECIALNETS', [`VDD + RECT m2 ${rect([0, 0, 16, 60])} + USE POWER`]);
  const port = section('PINS', [
    'o + NET n + LAYER m3 ( 0 0 ) ( 500 500 ) + FIXED ( 9000 1000 ) N',
  ]);
  const problem = route(def(DIE, strap, port, pair([1, 1], [1, 50], 'n ( s P ) ( PIN o )')));
  // East on m1 until the strap ends, up, and back on m3.
  expect((await problem.run()).metrics).toMatchObject({ overflow: 0, wirelength: 2 + 2 + 1 });
  const through = 'n 0\n(3750,3750,1)-(11250,3750,1)\n(11250,3750,1)-(11250,3750,3)\n!\n';
  expect((await problem.check('routes.txt', through)).violations).toContain(
    'via (1,0,1)-(1,0,2) leads through an obstacle, and is used by n',
  );
});

describe('capacities', () => {
  const gridOf = (parts: string[], options = {}, more = {}) =>
    route(def(...parts, pair([1, 1], [50, 1])), { reserve: 0, ...options }, more).instance();

  test("count the DEF's tracks, and else those of the LEF's pitch", () => {
    const grid = gridOf([DIE, 'TRACKS Y 1000 DO 5 STEP 2000 LAYER m3 ;']);
    expect([0, 1, 2].map((y) => tracksAt(grid, 0, y, 2))).toEqual([4, 1, 0]);
    expect(tracksAt(grid, 0, 0, 1)).toBe(15);
  });

  test('lose the tracks within the spacing of a special wire, though it crosses no border', () => {
    const strap = section('SPECIALNETS', [
      'VSS + ROUTED m3 1000 ( 4000 2000 ) ( 7000 * ) + USE GROUND',
    ]);
    // From 1.2 to 2.8 um: those at 1.25, 1.75, 2.25 and 2.75.
    expect([0, 1].map((x) => tracksAt(gridOf([DIE, strap]), x, 0, 2))).toEqual([11, 15]);
  });

  test('end with the die', () => {
    const grid = gridOf([
      'DIEAREA ( 0 0 ) ( 60000 0 ) ( 60000 10000 ) ( 30000 10000 ) ( 30000 60000 ) ( 0 60000 ) ;',
    ]);
    expect([0, 1, 2].map((y) => tracksAt(grid, 5, y, 2))).toEqual([15, 5, 0]);
  });

  test('are none on a local layer, unless the user gives it a reserve', () => {
    const local = { 'a.lef': lef('RESISTANCE RPERSQ 12 ;') };
    const lowest = (options, more) => tracksAt(gridOf([DIE], options, more), 0, 0, 0);
    expect([lowest({}, {}), lowest({}, local), lowest({ lowestLayerReserve: 0 }, local)]).toEqual([
      3, 0, 15,
    ]);
  });

  test("are on the DEF's own tiles, and the layers of a process.json", () => {
    const process = { 'process.json': '{ "layers": { "m1": {}, "v1": {}, "m3": {} } }' };
    const grid = gridOf(
      [DIE, 'GCELLGRID X 0 DO 11 STEP 6000 ;', 'GCELLGRID Y 0 DO 7 STEP 10000 ;'],
      {},
      process,
    );
    expect(grid).toMatchObject({ columns: 10, rows: 6, layers: 3 });
  });
});

test('a wide wire takes the tracks that its rule covers', () => {
  const rule = section('NONDEFAULTRULES', ['fat + LAYER m3 WIDTH 800 SPACING 600']);
  const text = def(DIE, rule, pair([1, 1], [50, 1], 'n ( s P ) ( t P ) + NONDEFAULTRULE fat'));
  expect([...route(text).instance().netWidth]).toEqual([3]);
});

test('guides spell a net as its DEF does, and routes read back', async () => {
  const components = section('COMPONENTS', [
    dot('s', 1, 1),
    dot('t', 50, 1),
    dot('u', 1, 50),
    dot('v', 50, 50),
  ]);
  const problem = route(
    def(DIE, components, section('NETS', ['a[0] ( s P ) ( t P )', 'a\\[0\\] ( u P ) ( v P )'])),
  );
  const result = await problem.run();
  expect(result.text('routes.guide').match(/^a.*/gm)).toEqual(['a[0]', 'a\\[0\\]']);
  expect((await problem.check('routes.txt', result.text('routes.txt'))).violations).toEqual([]);
});

test.each([
  ['on every layer', LAYERS, 27],
  ['on every layer, near the edge', LAYERS, 49.5],
  ['on the layers that run across it', ['m2', 'm4'], 27],
])('no legal route passes a wall %s', async (_, layers, y) => {
  const wall = layers.map((layer) => `LAYER ${layer} RECT ${rect([0, y, 60, y + 1])}`);
  const problem = route(def(DIE, section('BLOCKAGES', wall), pair([25, 1], [25, 58])));
  expect((await problem.run()).metrics.overflow).toBeGreaterThan(0);
});

test('what routing cannot honour is named', () => {
  const ports = section('PINS', [
    'free + NET n',
    'high + NET n + LAYER m4 ( 0 0 ) ( 500 500 ) + FIXED ( 0 0 ) N',
  ]);
  const net =
    'n ( s P ) ( t P ) ( PIN free ) ( PIN high ) + NONDEFAULTRULE lost + ROUTED m1 ( 1000 1000 ) ( 50000 * )';
  const warnings = new Warnings();
  const circuit = read({ 'a.def': def(DIE, ports, pair([1, 1], [50, 1], net)), 'a.lef': lef() });
  instanceOf(circuit, { problem: 'route', options: { layers: 3 } }, warnings);
  expect(warnings.list()).toEqual([
    expect.stringMatching(/no position, and are not routed: free/),
    expect.stringMatching(/are routed afresh all the same: n/),
    expect.stringMatching(/get the usual width: lost/),
    expect.stringMatching(/^pin high lies .* above the layers in use/),
  ]);
});

test('a run of the first edition keeps the grid that it was made on', () => {
  const text = def(
    DIE,
    'TRACKS Y 1000 DO 5 STEP 2000 LAYER m3 ;',
    'GCELLGRID X 0 DO 11 STEP 6000 ;',
    pair([1, 1], [50, 1]),
  );
  const grid = instanceOf(read({ 'a.def': text, 'a.lef': lef() }), {
    problem: 'route',
    options: {},
    edition: 1,
  });
  expect([grid.columns, tracksAt(grid, 0, 5, 2)]).toEqual([8, 12]);
});
