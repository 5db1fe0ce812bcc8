import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { laidOut } from '../../src/domain/design/laid-out.js';
import { Shapes } from '../../src/domain/design/shapes.js';
import { DEFAULT_LIMITS } from '../../src/domain/limits.js';
import { copyPlacement } from '../../src/domain/place/placement.js';
import { Warnings } from '../../src/domain/warnings.js';
import { writeDef } from '../../src/formats/lefdef/write-def.js';
import { placeProblem } from '../../src/problems/place/problem.js';
import { chainDef, DEF, LEF, readDie, samplePath, VERILOG } from '../support/dies.js';
import { defOf } from '../support/layouts.js';
import { describeWith } from '../support/requirements.js';
import { posed } from '../support/solving.js';
import { read, source } from './reading.js';

const readDef = (def = DEF) => laidOut(readDie({ 'die.def': def }).design);
const routedNets = ({ design, physical }) =>
  Array.from(physical.routes.keys(), (net: number) => design.netNames[net]).sort();

/** The ends of each net, by name. */
function connectionsOf(design) {
  const ends = (net) => [
    ...design
      .pinsOn(net)
      .map(
        (pin) => `${design.instanceNames[design.instanceOf(pin)]} ${design.masterPinOf(pin).name}`,
      ),
    ...design.ports
      .filter((port) => port.net === net)
      .map(({ name, direction }) => `${name} ${direction}`),
  ];
  return design.netNames.map((name, net) => [name, ...ends(net).sort()].join(' ')).sort();
}

/** All metal of a design. */
function metalOf(laid) {
  const { design } = laid;
  const shapes = new Shapes(laid);
  const nets = design.netNames.map((_, net) => [shapes.ofRoute(net), shapes.ofSpecialNet(net)]);
  const cells = [...design.instances()].map((id) => [
    shapes.obstructionsOf(id),
    design.masterOf(id).pins.map((_, at) => shapes.ofPin(design.firstPin(id) + at)),
  ]);
  return [nets, cells, design.ports.map((_, port) => shapes.ofPort(port))]
    .flat(5)
    .map(({ layer, left, bottom, right, top }) => [layer, left, bottom, right, top].join(' '))
    .sort();
}

/** The sample, written from its model alone. */
function reworded() {
  const laid = readDef();
  const { plan, wording, routes, specialNets, terminals } = laid.physical;
  const { die, rows, tracks, gcells, vias, wireRules, regions, groups, blockages } = plan;
  const lists = [[die], rows, tracks, gcells, vias, wireRules, regions, groups, blockages, routes];
  for (const list of lists) for (const item of list.values()) delete item.text;
  for (const special of specialNets.values()) [special.head, special.route.text] = [];
  for (const list of [wording.components, wording.netHeads, wording.netClauses])
    list.fill(undefined);
  for (const [port, own] of terminals) laid.physical.setTerminals(port, own);
  wording.statements = [];
  return writeDef(laid);
}

test('a DEF that nothing has edited is written back as it was', () =>
  expect(writeDef(readDef())).toBe(DEF));

test('a design is written whole without the words of its DEF', () => {
  const [before, after] = [readDef(), readDef(reworded())];
  const plain = ({ physical: { plan, instanceRules, netRules }, design }) =>
    JSON.stringify(
      [plan, instanceRules, [...netRules.values()], [...design.netDetails.values()].length],
      (key, value) => (key === 'text' ? undefined : value instanceof Map ? [...value] : value),
    );
  expect(reworded()).not.toContain('FOLLOWPIN');
  expect(plain(after)).toBe(plain(before));
  expect(connectionsOf(after.design)).toEqual(connectionsOf(before.design));
  expect(metalOf(after)).toEqual(metalOf(before));
});

test('a DEF alone is a netlist, with its supplies on every cell', () => {
  const { design, hypergraph, netlist } = readDie({ 'die.def': DEF });
  expect(connectionsOf(design)).toContain('VG in/u0 VG u2 VG u[1] VG well VG');
  expect(design.ports[0]).toMatchObject({ name: 'x[0]', direction: 'input', bus: { name: 'x' } });
  expect(netlist.outputs.names).toEqual(['y']);
  expect(hypergraph.vertexNames.slice(0, 3)).toEqual(['in/u0', 'u[1]', 'ell']);
});

test('sections may come in any order', () => {
  const [components] = /COMPONENTS 7[^]*END PINS\n/.exec(DEF);
  const late = DEF.replace(components, '').replace('END DESIGN', `${components}END DESIGN`);
  expect(connectionsOf(readDef(late).design)).toEqual(connectionsOf(readDef().design));
});

test.each([
  ['+ SOURCE NETLIST', '+ WEIGHT 3', '"WEIGHT" of a component is written back, but not used'],
  ['( u2 I )', '( u2 I ) ( ell I )', '"ell I" is on two nets'],
  ['- n1 ', '- n2 ', 'the net "n2" is listed twice'],
  ['3000 ) AB ;', '3000 ) NOWHERE ;', 'the via "NOWHERE", which no file defines'],
  ['DO 5 STEP 6000', 'DO 5', 'this GCELLGRID is not used'],
  ['( * VG )', '( * VG ) ( nobody VG )', '"nobody" is not among the COMPONENTS'],
])('with %s as %s, a warning says so and the text stays', (from, to, warning) => {
  const { design, warnings } = readDie({ 'die.def': DEF.replace(from, to) });
  expect(warnings).toEqual([expect.stringContaining(warning)]);
  expect(writeDef(laidOut(design))).toBe(DEF.replace(from, to));
});

test.each([
  [
    'a move',
    (design) => design.move(0, { status: 'placed', at: [6400, 2000], orientation: 0 }),
    ['n2', 'y'],
  ],
  [
    'another master',
    (design) => design.swapMaster(3, design.catalogue.namedOrMacro('NOT')),
    ['n[0]', 'x[0]'],
  ],
  ['a removal', (design) => design.removeInstance(1), ['n2', 'x[0]', 'y']],
  ['a moved port', (design) => design.movePort(1, []), ['n2', 'n[0]', 'x[0]']],
])('%s drops the wires that it makes untrue, and can be undone', (_, edit, left) => {
  const laid = readDef();
  const mark = laid.design.journal.mark();
  edit(laid.design);
  const again = readDef(writeDef(laid));
  expect(routedNets(again)).toEqual(left);
  expect(connectionsOf(again.design)).toEqual(connectionsOf(laid.design));
  expect(writeDef(laid)).toContain('+ SHAPE FOLLOWPIN ( 6000 4000 ) ( 19000 * )');
  laid.design.journal.undo(mark);
  expect(writeDef(laid)).toBe(DEF);
});

test('a cell that is put on a wire of others makes it untrue too, and a warning names it', () => {
  const circuit = readDie({ 'die.def': DEF });
  const instance = placeProblem.instance(circuit, placeProblem.options.parse({}));
  const placement = copyPlacement(instance.layout.given);
  expect(placeProblem.warningsOf(instance, placement, circuit)).toEqual([]);
  placement.x[1] = 10800;
  expect(routedNets(readDef(defOf(circuit, placement)))).toEqual(['x[0]', 'y']);
  expect(placeProblem.warningsOf(instance, placement, circuit)).toEqual([
    expect.stringMatching(/dropped: n\[0\], n2$/),
  ]);
});

test('a run of the first edition keeps its wires, as its download did', () => {
  const circuit = readDie({ 'die.def': DEF }, 1);
  const placement = copyPlacement(circuit.layout.given);
  placement.x[1] = 10800;
  expect(defOf(circuit, placement)).toBe(DEF.replace('( 8000 4000 ) S', '( 10800 4000 ) S'));
});

test('any names come back from our DEF and from our Bookshelf files', () => {
  const parts = fc.constantFrom(
    'PIN',
    'pin',
    'MUSTJOIN',
    'END',
    'NumNodes',
    'a',
    '[0]',
    ...'*-+\\;#"()%:/',
  );
  const name = fc.array(parts, { minLength: 1, maxLength: 3 }).map((own) => own.join(''));
  const check = ([u, v, n, x, y]) => {
    const verilog = `module m(input \\${x} , output \\${y} ); wire \\${n} ;
      NOT \\${u} (.I(\\${x} ), .O(\\${n} )); NOT \\${v} (.I(\\${n} ), .O(\\${y} )); endmodule`;
    const circuit = readDie({ 'm.v': verilog });
    const instance = placeProblem.instance(circuit, placeProblem.options.parse({}));
    const placement = copyPlacement(instance.layout.given);
    placement.x.set([1, 2]);
    placement.y.set([3, 4]);
    const files = Object.fromEntries(
      placeProblem.files.map((file) => [file.name, file.write(instance, placement, '', circuit)]),
    );
    const again = readDie({ 'die.def': files['placement.def'] }).design;
    expect(connectionsOf(again)).toEqual(connectionsOf(circuit.design));
    expect(again.ports.filter(({ bus }) => bus)).toEqual([]);
    for (const own of ['placement.def', 'placement.pl'])
      expect(
        placeProblem.readSolution(instance, source(own, files[own]), DEFAULT_LIMITS, circuit),
      ).toEqual(placement);
    const shelf = Object.entries(files).filter(([own]) => !/def|svg/.test(own));
    expect(read(Object.fromEntries(shelf) as never).layout.pinCell).toEqual(
      instance.layout.pinCell,
    );
  };
  const names = fc.uniqueArray(name, { minLength: 5, maxLength: 5 });
  fc.assert(fc.property(names, check), { seed: 1, numRuns: 80 });
});

test('a DEF that is read for its positions has its other changes named', () => {
  const pins = [['p', 0]];
  const circuit = readDie({ 'die.def': chainDef({ masters: ['NOT', 'NOT'], pins }) });
  const masters = ['NOT + PLACED ( 0 0 ) N', 'BIG + PLACED ( 800 0 ) N'];
  const file = source('other.def', chainDef({ masters, pins, fixed: ['more NOT'] }));
  const instance = placeProblem.instance(circuit, placeProblem.options.parse({}));
  const warnings = new Warnings();
  placeProblem.readSolution(instance, file, DEFAULT_LIMITS, circuit, warnings);
  expect(warnings.list().map((warning) => warning.split(': ').at(-1))).toEqual([
    'u1 (NOT, not BIG)',
    'more',
    'p',
  ]);
});

describe('a netlist with a DEF', () => {
  const merged = (verilog, def = DEF) => readDie({ 'die.def': def, 'die.v': verilog });

  test('changes nothing if they agree, whatever the brackets', () => {
    const angled = DEF.replace('"[]"', '"<>"').replace(/(?<!\\)\[(\d)\]/g, '<$1>');
    for (const def of [DEF, angled]) {
      const circuit = merged(VERILOG, def);
      expect([defOf(circuit), circuit.warnings]).toEqual([def, []]);
    }
  });

  test('adds no net for a constant that nothing reads', () =>
    expect(defOf(merged(VERILOG.replace('endmodule', "wire one = 1'b1; endmodule")))).toBe(DEF));

  test('decides masters and connections, and the rest of the DEF stays', () => {
    const circuit = merged(
      VERILOG.replace(
        'NOT \\u[1] (.I(\\n[0] ),',
        'wire m; NOT u3 (.I(\\n[0] ), .O(m)); BIG \\u[1] (.I(m),',
      ),
    );
    const after = readDef(defOf(circuit));
    expect(connectionsOf(after.design)).toEqual(
      expect.arrayContaining([
        'm u3 O u[1] I',
        'n[0] in/u0 O u3 I',
        'VG in/u0 VG u2 VG u3 VG u[1] VG well VG',
      ]),
    );
    expect(after.design.instanceNames).toEqual([
      'in/u0',
      'u[1]',
      'ell',
      'u2',
      'well',
      'ball',
      'u3',
    ]);
    expect(routedNets(after)).toEqual(['n2', 'x[0]', 'y']);
    expect(circuit.warnings.map((warning) => warning.split(': ').at(-1))).toEqual([
      'u[1] (NOT to BIG)',
      'u3',
      'gap',
      'n[0]',
      'n[0]',
    ]);
    const { layout, signalNet } = placeProblem.instance(circuit, placeProblem.options.parse({}));
    expect(Array.from(signalNet, (net: number) => circuit.netlist.netNames[net])).toEqual(
      layout.netNames,
    );
  });

  test("parts the levels of a new name by the DEF's divider", () => {
    const def = DEF.replace('"/"', '"|"').replaceAll('in/', 'in|');
    const verilog = VERILOG.replace('endmodule', 'NOT \\in/new (.I(n2)); endmodule');
    expect(defOf(merged(verilog, def))).toContain('- in|new NOT');
  });

  test('names a fixed component that grows', () => {
    const def = chainDef({ masters: ['NOT + FIXED ( 0 0 ) N', 'NOT + PLACED ( 800 0 ) N'] });
    const verilog = 'module chain; BIG u0 (.O(n0)); BIG u1 (.I(n0), .O(n1)); endmodule';
    expect(merged(verilog, def).warnings).toContainEqual(expect.stringMatching(/grow .*: u0$/));
  });

  test('is sized as the netlist alone is', async () => {
    const files = {
      'die.lef': LEF,
      'die.lib': `library (one) { cell (NOT) { area : 1; pin (I) { direction : input; }
        pin (O) { direction : output; function : "!I"; } } }`,
      'm.v': 'module m(input p, output q); NOT u0 (.I(p), .O(n0)); not (q, n0); endmodule',
    };
    const def = chainDef({
      masters: ['NOT'],
      fixed: ['well NOT + FIXED ( 0 0 ) N'],
      pins: [['spare', 0]],
      more: 'SPECIALNETS 1 ;\n- VP ( * VP ) + USE POWER ;\nEND SPECIALNETS',
    });
    const [alone, both] = [files, { ...files, 'm.def': def }].map((own) => posed('size', own));
    const [sized, again] = [await alone.run(), await both.run()].map(({ text }) => text('sized.v'));
    expect(again).toBe(sized);
    expect((await both.check('sized.v', sized)).violations).toEqual([]);
  });

  test('is refused if it is that of another circuit', () =>
    expect(() => merged('module m(input p, output q); NOT g (.I(p), .O(q)); endmodule')).toThrow(
      'the netlist is not that of the DEF: it has none of its pins and components, such as x[0], y',
    ));

  test('only gives signals in the first edition, which knows no rules and no classes', () => {
    const { layout } = readDie(
      { 'die.def': DEF, 'die.v': VERILOG.replace('NOT \\u', 'BIG \\u') },
      1,
    );
    expect([layout.width[1], layout.cellRules, [...layout.kind]]).toEqual([
      800,
      undefined,
      [0, 0, 1, 1, 0, 0, 1, 2, 2, 2],
    ]);
  });
});

/** Prints, for each layer, the area in which KLayout's reading differs from the boxes of a file. */
const COMPARISON = `
import pya
options = pya.LoadLayoutOptions()
config = options.lefdef_config
config.lef_files, config.read_lef_with_def, config.dbu = [lef], False, 0.001
config.produce_blockages = config.produce_labels = config.produce_lef_labels = False
layout = pya.Layout()
layout.read(design, options)
for name in ['a', 'ab', 'b', 'bc', 'c']:
    ours, theirs = pya.Region(), pya.Region()
    for layer, *box in map(str.split, open(boxes)):
        if layer == name: ours.insert(pya.Box(*map(int, box)))
    for index in layout.layer_indexes():
        if layout.get_info(index).name.split('.')[0] == name:
            theirs.insert(layout.cell('die').begin_shapes_rec(index))
    print(name, ours.area() > 0, (ours ^ theirs).to_s())
`;

describeWith(['klayout'], 'KLayout', () => {
  test.each([
    ['the sample', () => DEF],
    ['the DEF that is written from its model', reworded],
  ])('finds the same metal in %s', (_, def) => {
    const folder = mkdtempSync(path.join(tmpdir(), 'netkiln-'));
    const file = (name, text) => (
      writeFileSync(path.join(folder, name), text),
      path.join(folder, name)
    );
    const values = {
      lef: samplePath('die.lef'),
      design: file('die.def', def()),
      boxes: file('boxes', metalOf(readDef()).join('\n')),
    };
    const settings = Object.entries(values).flatMap(([name, value]) => ['-rd', `${name}=${value}`]);
    const { stdout, stderr } = spawnSync(
      'klayout',
      ['-b', '-r', file('compare.py', COMPARISON), ...settings],
      { encoding: 'utf8' },
    );
    rmSync(folder, { recursive: true });
    expect(stdout.replace(/^Warning: No mapping.*\n/gm, '') + stderr).toBe(
      'a True \nab True \nb True \nbc True \nc True \n',
    );
  });
});
