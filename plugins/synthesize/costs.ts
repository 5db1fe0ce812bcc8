import { Measures } from '../../src/algorithms/synthesize/measures.js';
import { areaOf, levelsOf, type Mapping } from '../../src/domain/synthesize/mapping.js';
import { defineCostModel, type CostModel, type SynthesisInstance } from '../../src/sdk/index.js';

/** Where membership is 1 and 0, as shares of what the constructed reference costs. */
const BOUNDS = { lower: 0.25, goal: 2 };

type Measure = (instance: SynthesisInstance) => (mapping: Mapping) => number;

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
      (mapping) =>
        areaOf(library, mapping),
  ),
  model({ id: 'delay', summary: 'The latest arrival at an output.', unit: 'ns' }, (instance) => {
    const measures = new Measures(instance);
    return (mapping) => measures.delay(mapping);
  }),
  model(
    {
      id: 'power',
      summary: "Switched capacitance: each net's load times its activity.",
      unit: 'pF/cycle',
    },
    (instance) => {
      const measures = new Measures(instance);
      return (mapping) => measures.power(mapping);
    },
  ),
  model(
    { id: 'gates', summary: 'The number of cells, ties apart.' },
    () => (mapping) => mapping.gates.filter(({ inputs }) => inputs.length > 0).length,
  ),
  model(
    { id: 'levels', summary: 'The most gates on a path.' },
    ({ library, specification }) =>
      (mapping) => {
        const levels = levelsOf(library, specification.inputNames.length, mapping);
        return Math.max(...mapping.outputs.map((signal) => levels[signal]));
      },
  ),
];
