import type { Circuit } from '../domain/circuit.js';
import type { Warnings } from '../domain/warnings.js';
import { problemById } from '../problems/index.js';
import type { Reasons, Run, Unused } from '../sdk/algorithm.js';
import { isBuiltIn, type Origin } from './catalog.js';
import type { Values } from './parameters.js';
import type { Posed, RunSpec } from './spec.js';

export const isThirdParty = ({ plugin }: Origin): boolean =>
  plugin !== undefined && !isBuiltIn(plugin);

function warnOf(warnings: Warnings, subject: string, reason: string | false | undefined): void {
  if (reason) warnings.add(`${subject} is not used ${reason}`);
}

export function warnOfEach(
  warnings: Warnings,
  kind: string,
  stated: readonly string[] = [],
  reasons: Reasons<Values> = {},
): void {
  for (const name of stated) warnOf(warnings, `${kind} "${name}"`, reasons[name]);
}

/** Names each stated option that has no effect on this circuit, given the plugins' entries in use. */
export function warnOfUnusedOptions(
  circuit: Circuit,
  { problem: id, options, statedOptions }: Posed,
  used: readonly (Origin & { readonly id: string })[],
  warnings: Warnings,
): void {
  // Another's code may read anything in the instance.
  const usesCost = (cost: string): boolean =>
    used.some((one) => one.id === cost || isThirdParty(one));
  const reasons = problemById(id).unusedOptions?.(options, circuit, usesCost);
  warnOfEach(warnings, `${id} option`, statedOptions, reasons);
}

/** Names what the user gave the algorithm in vain. */
export function warnOfUnused(
  spec: RunSpec,
  hasStart: boolean,
  { start, objective, parameters }: Unused,
  warnings: Warnings,
): void {
  warnOfEach(warnings, `${spec.algorithm} parameter`, spec.statedParameters, parameters);
  warnOf(warnings, 'the start', hasStart && start);
  warnOf(warnings, 'the objective', spec.statesObjective === true && objective);
}

/** The run again, and a way to learn afterwards what of it the algorithm never looked at. */
export function watched(run: Run, algorithm: string): { run: Run; unread: () => Unused } {
  const reason = `by algorithm "${algorithm}", which never read it`;
  const watch = <Target extends object>(
    target: Target,
    keys: (keyof Target)[],
  ): Reasons<Target> => {
    const unread: Partial<Record<keyof Target, string | false>> = {};
    for (const key of keys) {
      const settle = (value: unknown): unknown => {
        unread[key] = false;
        Object.defineProperty(target, key, { value, writable: true });
        return value;
      };
      const value = target[key];
      unread[key] = reason;
      Object.defineProperty(target, key, { get: () => settle(value), set: settle });
    }
    return unread;
  };
  const own = { ...run, parameters: { ...run.parameters } };
  const parameters = watch(own.parameters, Object.keys(own.parameters));
  const rest = watch(own, ['start', 'objective']);
  return { run: own, unread: () => ({ ...rest, parameters }) };
}
