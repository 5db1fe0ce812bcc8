import fc from 'fast-check';
import { NONE } from '../../src/domain/design/design.js';
import { netlistViewOf } from '../../src/domain/design/netlist-view.js';
import { designViews } from '../../src/domain/design/views.js';
import { inputNets, NO_PIN, outputNets } from '../../src/domain/netlist/netlist.js';
import { writeVerilog } from '../../src/formats/verilog/write-verilog.js';
import { readAndWarn } from '../formats/reading.js';
import { TINY_LIBRARY } from '../formats/tiny-library.js';
import { posed } from '../support/solving.js';

const load = (body: string) =>
  readAndWarn({
    'a.v': `module m(input a, input b, output y);\n${body}\nendmodule`,
    'tiny.lib': TINY_LIBRARY,
  });

/** Gates on eight nets, wired at random: with loops, several drivers and none. */
const tangle = fc.array(fc.array(fc.constantFrom(...'abypqrst'), { minLength: 3, maxLength: 3 }), {
  minLength: 1,
  maxLength: 12,
});
const tangled = (gates: string[][]) =>
  load(gates.map((nets, at) => `nand g${at} (${nets});`).join('\n'));

test('the netlist view has one driver to a net and no loop, and its parts make up the design', () => {
  fc.assert(
    fc.property(tangle, (gates) => {
      const { netlist } = tangled(gates);
      const settled = new Set(
        [...netlist.netDriver.keys()].filter((net) => netlist.netDriver[net] === NO_PIN),
      );
      expect(netlist.order).toHaveLength(netlist.cellCount);
      for (const cell of netlist.order) {
        expect([...inputNets(netlist, cell)].filter((net) => !settled.has(net))).toEqual([]);
        const [output] = outputNets(netlist, cell);
        expect(settled.has(output) || netlist.inputs.nets.includes(output)).toBe(false);
        settled.add(output);
      }
      const nameOf = (net: number) => netlist.netNames[netlist.wireOf?.[net] ?? net];
      const wholes = gates.map((_, cell) =>
        [...outputNets(netlist, cell), ...inputNets(netlist, cell)].map(nameOf),
      );
      expect(wholes).toEqual(gates);
    }),
  );
});

test('the hypergraph has every net whole', () => {
  fc.assert(
    fc.property(tangle, (gates) => {
      const { netNames, netStart, pinVertex } = tangled(gates).hypergraph;
      const vertices = [...gates, ['a'], ['b']];
      netNames.forEach((name, net) => {
        const expected = [...vertices.keys()].filter((vertex) => vertices[vertex].includes(name));
        expect([...pinVertex.slice(netStart[net], netStart[net + 1]).sort()]).toEqual(expected);
      });
    }),
  );
});

describe.each([
  [
    'not g1(q, p); not g2(y, q); nand g0(p, a, y);',
    'a.v:2:29: combinational loop "p" -> "q" -> "y" -> "p": timing breaks it at "g0/A2"',
    'net y lies on a loop',
  ],
  [
    'not g(y, a); not h(y, b);',
    'a.v:2:1: net "y" has 2 drivers, and "g" never lets go of it',
    'net y has several drivers',
  ],
  ['and g(y, a, lost);', 'a.v:2:1: nothing drives net "lost"', 'nothing drives net lost'],
])('%s', (body, warning, refusal) => {
  const files = { 'a.v': `module m(input a, input b, output y);\n${body}\nendmodule` };

  test('is read with a warning', () => {
    expect(readAndWarn(files).warnings).toEqual([warning]);
  });

  test('is no function to synthesise', () => {
    expect(() => posed('synthesize', files).instance()).toThrow(refusal);
  });
});

describe('edits', () => {
  const chain = () =>
    load('HALF h(.A(a), .B(b), .S(n)); INV u(.A(n), .Y(k), .VDD(p)); INV v(.A(k), .Y(y));').design;

  test('a buffer can be put in and a gate taken out, and the others keep their numbers', () => {
    const design = chain();
    const [n, k] = ['n', 'k'].map((name) => design.netNames.indexOf(name));
    const added = design.addInstance('w', design.catalogue.named('INV'));
    design.removeInstance(1);
    design.connect(design.pinNamed(added, 'A'), n);
    design.connect(design.pinNamed(added, 'Y'), k);
    const { netlist, hypergraph } = designViews(design);
    expect([...netlist.origin.instances]).toEqual([0, 2, 3]);
    expect(hypergraph.vertexNames).toEqual(['h', 'v', 'w', 'a', 'b']);
    expect(writeVerilog(design)).toContain('INV w (.A(n), .Y(k));');
    expect([...netlistViewOf(design).order]).toEqual([0, 2, 1]);
  });

  test('a swap keeps each connection, or is refused', () => {
    const design = chain();
    const half = design.catalogue.named('HALF');
    expect(() => design.swapMaster(1, half)).toThrow('u cannot become a HALF, which has no pin Y');
    design.swapMaster(1, half, new Map([['Y', 'C']]));
    expect(writeVerilog(design)).toContain('HALF u (.A(n), .C(k), .VDD(p));');
  });

  test('any series of them can be undone', () => {
    const state = (design) => [
      writeVerilog(design),
      design.netNames.map((_, net) => design.pinsOn(net)),
    ];
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(4), fc.nat(), fc.nat()), { maxLength: 30 }), (edits) => {
        const design = chain();
        const history = edits.map(([kind, first, second]) => {
          const before = { mark: design.journal.mark(), state: state(design) };
          const live = design.instances();
          const instance = live[first % live.length];
          if (kind === 0 || live.length === 0) design.addInstance(`i${first}`, second % 3);
          else if (kind === 1) design.addNet(`n${first}`);
          else if (kind === 2) design.removeInstance(instance);
          else if (kind === 3) design.swapMaster(instance, design.typeOf(instance));
          else
            design.connect(
              design.firstPin(instance) + (first % 2),
              NONE + (second % (design.netNames.length + 1)),
            );
          return before;
        });
        for (const before of history.reverse()) {
          design.journal.undo(before.mark);
          expect(state(design)).toEqual(before.state);
        }
      }),
    );
  });
});
