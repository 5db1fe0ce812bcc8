import { readFileSync } from 'node:fs';
import { Random } from '../../src/algorithms/random.js';
import { placementViolations } from '../../src/domain/place/check.js';
import { pinX, pinY, routingObstacles } from '../../src/domain/place/placement.js';
import { placeProblem } from '../../src/problems/place/problem.js';
import { example } from '../support/circuits.js';
import { bookshelf, defOf } from '../support/layouts.js';
import { damaged, read } from './reading.js';

const LEF = `VERSION 5.8 ; UNITS DATABASE MICRONS 1000 ; END UNITS
LAYER m1 TYPE ROUTING ; DIRECTION HORIZONTAL ; PITCH 0.3 0.5 ; WIDTH 0.1 ; PROPERTY X "END m1 ;" ; END m1
LAYER v1 TYPE CUT ; END v1
LAYER m2 TYPE ROUTING ; DIRECTION VERTICAL ; PITCH 0.4 ; WIDTH 0.1 ; END m2
VIA V DEFAULT LAYER m1 ; RECT 0 0 1 1 ; END V
SITE core SIZE 1 BY 4 ; END core
MACRO INV CLASS CORE ; SIZE 2 BY 4 ; SYMMETRY X Y ; SITE core ;
  PIN A DIRECTION INPUT ; PORT LAYER m1 ; RECT 0 0 1 2 ; END END A
  PIN Y DIRECTION OUTPUT ; PORT LAYER m2 ; RECT 1 2 2 4 ; END END Y
  PIN VDD USE POWER ; END VDD
END INV
MACRO RAM CLASS BLOCK ; ORIGIN 1 0 ; SIZE 4 BY 8 ; OBS LAYER m2 ; RECT -1 0 1 8 ; END END RAM
END LIBRARY`;

const DEF = `VERSION 5.8 ;
DESIGN tiny ; # a comment
UNITS DISTANCE MICRONS 100 ;
DIEAREA ( 0 0 ) ( 1200 800 ) ;
ROW r0 core 0 0 N DO 12 BY 1 STEP 100 0 ;
ROW r1 core 0 400 FS DO 12 BY 1 STEP 100 0 ;
COMPONENTS 3 ;
- a\\[0\\] INV + SOURCE NETLIST + PLACED ( 0 0 ) FN + WEIGHT 2 ;
- b INV + PLACED ( 200 400 ) FS ;
- ram RAM + FIXED ( 800 0 ) FN ;
END COMPONENTS
PINS 1 ;
- in + NET in + LAYER m2 ( 0 0 ) ( 20 40 ) + FIXED ( 0 100 ) E ;
END PINS
BLOCKAGES 3 ;
- PLACEMENT RECT ( 600 0 ) ( 700 400 ) ;
- PLACEMENT + SOFT RECT ( 0 0 ) ( 700 400 ) ;
- LAYER m1 RECT ( 0 0 ) ( 50 50 ) ;
END BLOCKAGES
SPECIALNETS 1 ;
- VDD ( * VDD ) + ROUTED m1 20 ( 0 400 ) ( 1200 * ) ;
END SPECIALNETS
NETS 2 ;
- in ( PIN in ) ( a[0] A ) ;
- n ( a[0] Y ) ( b A ) + WEIGHT 3 ;
END NETS
END DESIGN
`;

const SHELF = bookshelf({
  cells: [
    [2, 4],
    [3, 4],
    [2, 8, 6, 0],
  ],
  nets: [[0, 1, 2]],
  rows: 2,
  sites: 9,
});
const withDef = (def = DEF) => read({ 'a.lef': LEF, 'a.def': def });

test('a placed DEF gives pin positions, layers and obstacles', () => {
  const { layout, placed } = withDef();
  const pins = Array.from(layout.pinCell, (_, pin) => [
    pinX(layout, placed.placement, pin),
    pinY(layout, placed.placement, pin),
  ]);
  expect(pins).toEqual([
    [20, 90],
    [150, 100],
    [50, 300],
    [250, 700],
  ]);
  expect([...layout.physical.pinLayer]).toEqual([1, 0, 1, 0]);
  expect([...layout.netWeight]).toEqual([1, 3]);
  expect(layout.physical.layers).toEqual([
    { name: 'm1', direction: 'horizontal', pitch: 50, width: 10 },
    { name: 'm2', direction: 'vertical', pitch: 40, width: 10 },
  ]);
  expect(routingObstacles(placed)).toEqual([
    { layer: 0, left: 0, bottom: 0, right: 50, top: 50 },
    { layer: 1, left: 1000, bottom: 0, right: 1200, top: 800 },
  ]);
  expect([...placementViolations(layout, placed.placement)]).toEqual([]);
});

test('writing a DEF changes the places of movable components and nothing else', () => {
  const circuit = withDef(DEF.replace(' + PLACED ( 200 400 ) FS ;', ';'));
  expect(circuit.placed).toBeUndefined();
  expect(defOf(circuit, withDef().layout.given)).toBe(DEF);
});

test('a comment after a place is kept', () => {
  const def = DEF.replace('( 200 400 ) FS ;', '( 200 400 ) FS # near the pin\n ;');
  expect(defOf(withDef(def))).toBe(def);
});

test('a polygon blocks only what it covers', () => {
  const cup = 'POLYGON ( 0 0 ) ( 700 * ) ( * 800 ) ( 600 * ) ( * 400 ) ( 100 * ) ( * 800 ) ( 0 * )';
  expect(withDef(DEF.replace('RECT ( 600 0 ) ( 700 400 )', cup)).layout.blockages).toEqual([
    { left: 0, bottom: 0, right: 700, top: 400 },
    { left: 0, bottom: 400, right: 100, top: 800 },
    { left: 600, bottom: 400, right: 700, top: 800 },
  ]);
});

test.each([
  ['N + HALO 1 2 3 4', [{ left: 799, bottom: -2, right: 1203, top: 804 }]],
  ['FN + HALO 1 2 3 4', [{ left: 797, bottom: -2, right: 1201, top: 804 }]],
  ['E + HALO 1 2 3 4', [{ left: 798, bottom: -3, right: 1604, top: 401 }]],
  ['N + HALO SOFT 1 2 3 4', []],
])('the halo of a fixed component at %s blocks %j', (clauses, boxes) => {
  const { layout } = withDef(DEF.replace('( 800 0 ) FN', `( 800 0 ) ${clauses}`));
  expect(layout.blockages.slice(1)).toEqual(boxes);
});

test.each([
  ['( 200 400 ) FS', '( 250 400 ) FS', 'is not on a site'],
  ['( 200 400 ) FS', '( 200 400 ) N', 'which its row does not allow'],
  ['( 200 400 ) FS', '( 200 300 ) FS', 'is not within a row'],
  ['( 200 400 ) FS', '( 200 400 ) E', 'sideways'],
  ['( 200 400 ) FS', '( 100 0 ) N', 'cell a[0] overlaps cell b'],
  ['( 200 400 ) FS', '( 500 0 ) N', 'a blockage'],
  ['( 200 400 ) FS', '( 700 400 ) FS', 'cell ram'],
  ['( 800 0 ) FN', '( 800 0 ) N', 'fixed cell ram was moved or turned'],
])('the checker objects when %s becomes %s', (from, to, complaint) => {
  const { given } = withDef(DEF.replace(from, to)).layout;
  expect([...placementViolations(withDef().layout, given)]).toEqual([
    expect.stringContaining(complaint),
  ]);
});

test.each([
  [{ 'a.def': DEF }, 'a.def: this .def file needs its .lef files'],
  [
    { 'a.lef': LEF, 'a.def': DEF.replace('b INV', 'b INVX') },
    'a.def:9:5: "INVX" is not a macro of the LEF files',
  ],
  [{ 'a.lef': LEF, 'a.def': DEF.replace('b A', 'b Z') }, '"Z" is not a pin of INV'],
  [{ 'a.lef': LEF, 'a.def': DEF.slice(0, DEF.indexOf('NETS 2')) }, 'found the end of the file'],
  [{ 'a.lef': LEF, 'a.def': DEF.replace('ROW r1', 'ROWS r1') }, '"ROWS" starts no statement'],
  [{ 'a.lef': LEF, 'a.def': DEF.replace('100 0 ;', '100 0') }, 'a.def:6:1: expected ";"'],
  [{ 'd.aux': SHELF['d.aux'] }, 'needs its .nodes file'],
  [
    { ...SHELF, 'd.nets': SHELF['d.nets'].replace('c1', 'c9') },
    'd.nets:4:2: "c9" is not in the design',
  ],
  [{ ...SHELF, 'd.nodes': SHELF['d.nodes'].replace(': 3', ': 4') }, 'ends after 3 of 4 nodes'],
])('a faulty design is refused with the place and the cause (%#)', (files, message) => {
  expect(() => read(files)).toThrow(message);
});

test('files are told apart without their extensions', () => {
  const nameless = (files) =>
    read(Object.fromEntries(Object.values(files).map((text, at) => [`file${at}`, text])));
  const [lef, def] = ['cells.lef', 'controller.def'].map((name) => readFileSync(example(name)));
  expect(nameless([def, lef]).layout.name).toBe('controller');
  expect(nameless(SHELF).layout.cellNames).toEqual(['c0', 'c1', 'c2']);
});

test('a netlist with only a LEF is written as a DEF that reads back the same', () => {
  const verilog =
    'module m(input a, output y); wire n; INV i(.A(a), .Y(n)); INV j(.A(n), .Y(y)); endmodule';
  const circuit = read({ 'a.lef': LEF, 'm.v': verilog });
  const { layout } = placeProblem.instance(circuit, placeProblem.options.parse({}));
  const again = withDef(defOf(circuit)).layout;
  for (const part of ['cellNames', 'rows', 'die', 'width', 'given', 'pinDx', 'pinCell']) {
    expect(again[part]).toEqual(layout[part]);
  }
});

test.each([
  ...['a.lef', 'a.def'].map((name) => [name, { 'a.lef': LEF, 'a.def': DEF }]),
  ...['d.nodes', 'd.nets', 'd.pl', 'd.scl'].map((name) => [name, SHELF]),
])('a damaged %s gives an instance or a clear error', (name, files) => {
  const random = new Random(1);
  for (let round = 0; round < 300; round++) {
    try {
      const circuit = read({ ...files, [name]: damaged(files[name], random) });
      expect(
        placeProblem.instance(circuit, placeProblem.options.parse({})).layout.rows,
      ).not.toEqual([]);
    } catch (error) {
      if (error.name !== 'NetkilnError') throw error;
    }
  }
});
