import { refusal } from '../../domain/errors.js';
import { suggestion } from '../../domain/suggestion.js';
import { describeParameters, type ParameterDescription } from '../../engine/parameters.js';
import type { AlgorithmChoice } from '../../engine/study/plan.js';
import type { Algorithm } from '../../sdk/algorithm.js';
import { camel, valueOf } from '../flags.js';

interface Setting {
  readonly algorithm: Algorithm;
  readonly parameter: ParameterDescription;
  readonly text: string;
}

/** `[ALGORITHM.]KEY=TEXT`, once for each algorithm that it is meant for. */
function settingsOf(pair: string, algorithms: readonly Algorithm[]): Setting[] {
  const match = /^(?:([^=]+)\.)?([^=.]+)=(.*)$/s.exec(pair);
  if (!match) throw refusal(`expected KEY=VALUE, found "${pair}"`);
  const [only, key, text] = [match.at(1), match[2], match[3]];
  const ids = algorithms.map(({ id }) => id);
  if (only !== undefined && !ids.includes(only)) {
    throw refusal(
      `"${pair}" is for "${only}", which is not an --algorithm of the study. ${suggestion(only, ids)}`,
    );
  }
  const offered = algorithms
    .filter(({ id }) => id === (only ?? id))
    .flatMap((algorithm) =>
      describeParameters(algorithm.parameters).map((parameter) => ({ algorithm, parameter, text })),
    );
  const settings = offered.filter(({ parameter }) => [key, camel(key)].includes(parameter.name));
  if (settings.length > 0) return settings;
  const names = [...new Set(offered.map(({ parameter }) => parameter.name))];
  throw refusal(
    `no algorithm of the study has the parameter in "${pair}". ${suggestion(key, names)}`,
  );
}

export function choicesFrom(
  algorithms: readonly Algorithm[],
  { param = [], vary = [] }: { param?: readonly string[]; vary?: readonly string[] },
): AlgorithmChoice[] {
  const [fixed, varied] = [param, vary].map((pairs) =>
    pairs.flatMap((pair) => settingsOf(pair, algorithms)),
  );
  return algorithms.map((algorithm) => {
    const own = (setting: Setting): boolean => setting.algorithm === algorithm;
    return {
      id: algorithm.id,
      parameters: Object.fromEntries(
        fixed.filter(own).map(({ parameter, text }) => [parameter.name, valueOf(text, parameter)]),
      ),
      vary: varied.filter(own).map(({ parameter, text }) => ({
        parameter: parameter.name,
        // A value that is itself a list is written in brackets.
        values: text.split(/,(?![^[]*\])/).map((value) => valueOf(value.trim(), parameter)),
      })),
    };
  });
}
