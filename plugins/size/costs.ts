import { loadSatSolver } from '../../src/algorithms/sat/solver.js';
import { TRIED_PATHS } from '../../src/algorithms/size/focus.js';
import { retime, timerOf } from '../../src/algorithms/size/sized-timer.js';
import { Sensitiser } from '../../src/algorithms/timing/sensitiser.js';
import { truePaths } from '../../src/algorithms/timing/true-paths.js';
import { usageOf, type SizeInstance } from '../../src/domain/size/instance.js';
import { defineCostModel } from '../../src/sdk/index.js';

const givenDelay = (instance: SizeInstance): number =>
  timerOf(instance, instance.netlist.cellType).worstDelay();

/** Sizing seldom halves a delay, and the given one is what it must beat. */
const delayBounds = {
  lowerBound: (instance: SizeInstance) => givenDelay(instance) / 2,
  goal: givenDelay,
};

const delay = defineCostModel({
  id: 'delay',
  problem: 'size',
  summary: 'The latest arrival at an output or a storage cell, over all paths.',
  unit: 'ns',
  ...delayBounds,
  evaluator(instance) {
    const timer = timerOf(instance, instance.netlist.cellType);
    return {
      evaluate: (sizing) => retime(timer, sizing),
      delta(_, { cell, to }) {
        const before = timer.worstDelay();
        timer.setCellType(cell, to);
        return timer.worstDelay() - before;
      },
      commit: () => timer.commit(),
      undo: () => timer.undo(),
    };
  },
});

const trueDelay = defineCostModel({
  id: 'true-delay',
  problem: 'size',
  summary: `The delay without the false ones among the ${TRIED_PATHS} longest paths. It never underestimates.`,
  reference: 'Du, Yen and Ghanta, "On the General False Path Problem in Timing Analysis", 1989',
  unit: 'ns',
  ...delayBounds,
  prepare: loadSatSolver,
  evaluator(instance) {
    const sensitiser = new Sensitiser(timerOf(instance, instance.netlist.cellType));
    return {
      evaluate(sizing) {
        retime(sensitiser.timer, sizing);
        return truePaths(sensitiser, 1, TRIED_PATHS).delay;
      },
    };
  },
});

const capacitance = defineCostModel({
  id: 'capacitance',
  problem: 'size',
  summary: "The sum of all nets' loads: pins, outputs and wires.",
  unit: 'pF',
  perNet: (net) => net.load,
});

const area = defineCostModel({
  id: 'area',
  problem: 'size',
  summary: "The area of all cells, in the library's unit.",
  evaluator(instance) {
    const { cells } = instance.netlist.library;
    return {
      evaluate: (sizing) => usageOf(instance, sizing, 'area'),
      delta: (_, { from, to }) => cells[to].area - cells[from].area,
    };
  },
});

const power = defineCostModel({
  id: 'power',
  problem: 'size',
  summary: "Switched capacitance: each net's load times its activity.",
  unit: 'pF/cycle',
  perNet: (net) => net.load * net.activity,
});

export const costModels = [delay, trueDelay, capacitance, area, power];
