import type { Effort } from '../algorithms/control.js';
import type { Algorithm } from '../sdk/algorithm.js';
import { describeParameters, type ParameterDescription } from './parameters.js';

/** An algorithm's parameters, with the defaults that they have at the given effort. */
export function parametersAt(
  { parameters, presets }: Pick<Algorithm, 'parameters' | 'presets'>,
  effort: Effort,
): ParameterDescription[] {
  const preset = presets?.[effort] ?? {};
  return describeParameters(parameters).map((parameter) =>
    preset[parameter.name] === undefined
      ? parameter
      : { ...parameter, required: false, default: preset[parameter.name] },
  );
}
