import { InvalidArgumentError } from 'commander';
import { LIMITS, MAX_EXPRESSION_LENGTH, type LimitName, type Limits } from '../domain/limits.js';
import { suggestion } from '../domain/suggestion.js';
import { camel } from './flags.js';

const UNITS = ['', 'KiB', 'MiB', 'GiB', 'TiB'];

/** Adds `NAME=VALUE`, or several between commas, to the limits given so far. */
export function limitsFrom(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const entries = text.split(',').map((pair): [LimitName, number] => {
    const match = /^\s*([\w-]+)\s*=\s*([\d.e]+)\s*([KMGT]iB|)\s*$/.exec(pair);
    const value = match ? Number(match[2]) * 1024 ** UNITS.indexOf(match[3]) : NaN;
    if (!match || !Number.isSafeInteger(value) || value < 1) {
      throw new InvalidArgumentError(
        'Expected a whole number from 1, as in queuedRuns=100 or uploadBytes=1GiB.',
      );
    }
    const name = camel(match[1]);
    if (!Object.hasOwn(LIMITS, name)) {
      throw new InvalidArgumentError(
        `There is no such limit. ${suggestion(name, Object.keys(LIMITS))}`,
      );
    }
    if (name === 'expressionLength' && value > MAX_EXPRESSION_LENGTH) {
      throw new InvalidArgumentError(`It can be at most ${MAX_EXPRESSION_LENGTH}.`);
    }
    return [name as LimitName, value];
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}
