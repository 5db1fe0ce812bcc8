import { Measures } from '../../src/algorithms/synthesize/measures.js';
import { areaOf, levelsOf } from '../../src/domain/synthesize/design.js';
import {
  defineCostModel,
  type CostModel,
  type Design,
  type SynthesisInstance,
} from '../../src/sdk/index.js';

/** Where membership is 1 and 0, as shares of what the constructed reference costs. */
const BOUNDS = { lower: 0.25, goal: 2 };

type Measure = (instance: SynthesisInstance) => (design: Design) => number;

function model(about: Pick<CostModel, 'id' | 'summary' | 'unit'>, measure: Measure): CostModel {
  return defineCostModel({
    ...about,
    problem: 'synthesize',
    evaluator: (instance) => ({ evaluate: measure(instance) }),
    lowerBound: (instance) => BOUNDS.lower * measure(instance)(instance.reference),
    goal: (instance) => BOUNDS.goal * measure(instance)(instance.reference),
  });
}

export const costModels = [
  model(
    { id: 'area', summary: "The area of all cells, in the library's unit." },
    ({ library }) =>
      (design) =>
        areaOf(library, design),
  ),
  model({ id: 'delay', summary: 'The latest arrival at an output.', unit: 'ns' }, (instance) => {
    const measures = new Measures(instance);
    return (design) => measures.delay(design);
  }),
  model(
    {
      id: 'power',
      summary: "Switched capacitance: each net's load times its activity.",
      unit: 'pF/cycle',
    },
    (instance) => {
      const measures = new Measures(instance);
      return (design) => measures.power(design);
    },
  ),
  model(
    { id: 'gates', summary: 'The number of cells, ties apart.' },
    () => (design) => design.gates.filter(({ inputs }) => inputs.length > 0).length,
  ),
  model(
    { id: 'levels', summary: 'The most gates on a path.' },
    ({ library, specification }) =>
      (design) => {
        const levels = levelsOf(library, specification.inputNames.length, design);
        return Math.max(...design.outputs.map((signal) => levels[signal]));
      },
  ),
];
