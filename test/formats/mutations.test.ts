import { analyseActivity } from '../../src/algorithms/activity/analyse-activity.js';
import { Random } from '../../src/algorithms/random.js';
import { analyseTiming } from '../../src/algorithms/timing/analyse-timing.js';
import { damaged, read } from './reading.js';
import { BLIF, VERILOG } from './sample-netlists.js';
import { TINY_LIBRARY } from './tiny-library.js';

const ROUNDS = Number(process.env.MUTATION_ROUNDS ?? 400);
const HGR = '2 3 11\n5 1 2\n7 2 3\n1\n0\n4\n';
const NET = '0\n4\n2\n3\n1\na0 s O\na1 l I\na1 s O\np1 l I\n';
const MAPPED =
  'module m(input a, c, output y); HALF h(.A(a), .B(y), .S(s)); INV i(n, s); FF f(y, n, c, a); endmodule';

test.each([
  ['a.hgr', HGR, {}],
  ['a.fix', '0\n-1\n1\n', { 'a.hgr': HGR }],
  ['a.netD', NET, {}],
  ['a.are', 'a0 2\na1 3\np1 0\n', { 'a.net': NET }],
  ['a.csv', 'vertex;start;end\n1;0,5;2\n"3";4;8\n', { 'a.hgr': HGR }],
  ['a.bench', 'INPUT(a)\nOUTPUT(y)\ny = NAND(a, q)\nq = DFF(n)\nn = NOT(y)\n', {}],
  ['a.blif', BLIF, {}],
  ['a.v', VERILOG, {}],
  ['mapped.v', MAPPED, { 'a.lib': TINY_LIBRARY }],
  ['a.lib', TINY_LIBRARY, { 'a.v': MAPPED }],
])('a damaged %s gives a usable circuit or an error that names a file', (name, text, others) => {
  const random = new Random(1);
  expect(read({ ...others, [name]: text }).hypergraph.vertexCount).toBeGreaterThan(0);
  for (let round = 0; round < ROUNDS; round++) {
    let netlist;
    try {
      ({ netlist } = read({ ...others, [name]: damaged(text, random) }));
    } catch (error) {
      if (error.name !== 'NetkilnError') throw error;
      expect(error.location.file).toBeDefined();
    }
    if (!netlist) continue;
    expect(analyseTiming(netlist).delay).toBeGreaterThanOrEqual(0);
    expect(analyseActivity(netlist, { cycles: 2 }).activity).not.toContain(NaN);
  }
});
