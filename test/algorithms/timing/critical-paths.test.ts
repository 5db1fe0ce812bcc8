import { Random } from '../../../src/algorithms/random.js';
import { loadSatSolver, newSatSolver } from '../../../src/algorithms/sat/solver.js';
import { analyseTiming } from '../../../src/algorithms/timing/analyse-timing.js';
import { TableTimer } from '../../../src/algorithms/timing/table-timer.js';
import { inputNets, outputNets, typeOf } from '../../../src/domain/netlist/netlist.js';
import { wiresOf } from '../../../src/domain/netlist/wire-statistics.js';
import { timing } from '../../../src/problems/analyses/timing.js';
import { read } from '../../formats/reading.js';
import { randomBench, TWO_MUXES } from '../../support/benches.js';
import { evaluateNetlist } from '../evaluate-netlist.js';

const analyse = (circuit, options) => timing.analyse(circuit, timing.options.parse(options));

/** The floating-mode delay by trying every vector: a gate settles with its first controlling input. */
function floatingDelay(netlist) {
  const timer = new TableTimer(netlist);
  let worst = 0;
  for (let vector = 0; vector < 2 ** netlist.inputs.nets.length; vector++) {
    const { nets } = evaluateNetlist(netlist, vector);
    const settled = nets.map(() => 0);
    for (const cell of netlist.order) {
      const [output] = outputNets(netlist, cell);
      const inputs = [...inputNets(netlist, cell)];
      const controlling = { and: false, nand: false, or: true, nor: true }[
        typeOf(netlist, cell).generic
      ];
      const deciding = inputs.filter((net) => nets[net] === controlling);
      const times = (deciding.length > 0 ? deciding : inputs).map((net) => {
        const arc = timer.transitionsTo(output).find((own) => timer.sourceOf(output, own) === net);
        return settled[net] + timer.delayOf(output, arc);
      });
      settled[output] = deciding.length > 0 ? Math.min(...times) : Math.max(...times);
    }
    worst = Math.max(worst, ...Array.from(netlist.outputs.nets, (net) => settled[net]));
  }
  return worst;
}

test('the solver names a set of assumptions that clash, and gives up when told to', async () => {
  await loadSatSolver();
  const solver = newSatSolver();
  solver.addClause([-1, 2]);
  solver.addClause([-2, -3]);
  expect([...solver.solve([4, 1, 3], 100)].sort()).toEqual([1, 3]);
  expect(solver.solve([4, 1], 100)).toBe('satisfiable');
  // Nine pigeons in eight holes.
  const seat = (pigeon, hole) => 10 + 8 * pigeon + hole;
  const holes = [...Array(8).keys()];
  for (let pigeon = 0; pigeon < 9; pigeon++) {
    solver.addClause(holes.map((hole) => seat(pigeon, hole)));
    for (let other = 0; other < pigeon; other++)
      for (const hole of holes) solver.addClause([-seat(pigeon, hole), -seat(other, hole)]);
  }
  expect(solver.solve([], 10)).toBe('undecided');
  solver.dispose();
});

test('the path through both slow sides of two multiplexers is removed', async () => {
  const circuit = read({ 'm.bench': TWO_MUXES });
  const { delay, sensitisation } = await analyse(circuit, { falsePaths: true });
  const nets = ({ steps }) => steps.map(({ net }) => net);
  expect(nets(sensitisation.falsePaths[0])).toEqual(expect.arrayContaining(['p6', 'q6']));
  expect(nets(sensitisation.truePaths[0])).not.toContain('p6');
  expect(sensitisation.trueDelay).toBeCloseTo(floatingDelay(circuit.netlist), 9);
  expect(sensitisation.trueDelay).toBeLessThan(0.8 * delay);
});

test('the true delay is never below the exact one, even when the search is cut short', async () => {
  const random = new Random(1);
  let [shortened, exact] = [0, 0];
  for (let trial = 0; trial < 150; trial++) {
    const circuit = read({ 'r.bench': randomBench(random, 4, 14) });
    const real = floatingDelay(circuit.netlist);
    const { delay, sensitisation } = await analyse(circuit, { falsePaths: true });
    const hasty = (await analyse(circuit, { falsePaths: true, maxPaths: 2 })).sensitisation;
    expect(sensitisation.trueDelay).toBeGreaterThan(real - 1e-9);
    expect(hasty.trueDelay).toBeGreaterThan(sensitisation.trueDelay - 1e-9);
    shortened += Number(sensitisation.trueDelay < delay - 1e-9);
    exact += Number(sensitisation.trueDelay < real + 1e-9);
  }
  expect(shortened).toBeGreaterThan(50);
  expect(exact).toBeGreaterThan(100);
});

test.each([0, 1, 6])(
  'the critical paths for an alpha of %d are those of a full listing',
  async (alpha) => {
    const circuit = read({ 'r.bench': randomBench(new Random(5), 4, 9) });
    const { netlist } = circuit;
    const [wireMean, wireDeviation] = [[0.01, 0.015], [0.004]];
    const all = analyseTiming(netlist, {
      wireCapacitance: wiresOf(netlist, wireMean),
      paths: 5000,
    });
    const deviations = wiresOf(netlist, wireDeviation);
    const deviationOf = ({ steps }) =>
      Math.hypot(
        ...steps
          .map(({ net }) => netlist.netNames.indexOf(net))
          .map((net) => all.driveResistance[net] * deviations[net]),
      );
    const wanted = all.paths.filter(
      (path) => path.arrival + alpha * deviationOf(path) > all.delay - 1e-9,
    );
    const { critical } = await analyse(circuit, { alpha, wireMean, wireDeviation, paths: 1000 });
    expect(wanted.length).toBeLessThan(all.paths.length);
    expect(critical).toMatchObject({
      count: wanted.length,
      complete: true,
      expectedDelay: all.delay,
    });
    for (const path of critical.paths) expect(path.deviation).toBeCloseTo(deviationOf(path), 9);
    expect((await analyse(circuit, { alpha: 100, maxPaths: 3 })).critical).toMatchObject({
      count: 3,
      complete: false,
    });
  },
);
