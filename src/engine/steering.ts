import { NetkilnError, refusal } from '../domain/errors.js';
import { suggestion } from '../domain/suggestion.js';
import type { Catalog } from './catalog.js';
import type { RunSpec } from './spec.js';

export const STEERING_ACTIONS = ['aim', 'climb', 'finish'] as const;
export const MAX_STEERING_COMMANDS = 1000;
export const DEFAULT_MUTATIONS = 1000;
const MAX_MUTATIONS = 1_000_000;

/** A term's new goal and limit. One that is left out is lifted. */
export interface Aim {
  readonly costModel: string;
  readonly goal?: number;
  readonly limit?: number;
}

/** What a user tells a run that is making a front. Plain JSON. */
export interface SteeringCommand {
  readonly action: (typeof STEERING_ACTIONS)[number];
  /** For `aim`, from now on; for `climb`, during the climb. Other terms keep what they have. */
  readonly terms?: readonly Aim[];
  /** For `climb`: the terms to lower, whatever becomes of the others within their limits. */
  readonly improve?: readonly string[];
  readonly member?: number;
  readonly near?: readonly number[];
  readonly mutations?: number;
  /** When it took effect, or is to. Without this it takes effect as soon as it can. */
  readonly generation?: number;
}

/** Refuses commands that a run could not carry out. */
export function checkSteering(
  catalog: Catalog,
  spec: RunSpec,
  commands: readonly SteeringCommand[],
): void {
  if (commands.length === 0) return;
  const { steerable } = catalog.algorithm(spec.problem, spec.algorithm);
  if (!steerable || !catalog.aggregator(spec.objective.aggregator).front) {
    const able = catalog.algorithms(spec.problem).filter((algorithm) => algorithm.steerable);
    const names = able.map(({ id }) => id).join(' or ') || 'no algorithm of this problem';
    throw new NetkilnError('UNSUPPORTED', `only a front that is made by ${names} can be steered`);
  }
  if (commands.length > MAX_STEERING_COMMANDS) throw tooMuchSteering();
  let latest = 0;
  for (const command of commands) {
    checkCommand(spec, command);
    const { generation = latest } = command;
    if (generation < latest) throw refusal(`generation ${generation} comes before ${latest}`);
    latest = generation;
  }
}

export function tooMuchSteering(): NetkilnError {
  return new NetkilnError(
    'LIMIT_EXCEEDED',
    `a run takes ${MAX_STEERING_COMMANDS} steering commands`,
  );
}

function checkCommand({ objective }: RunSpec, command: SteeringCommand): void {
  const { action, terms = [], improve = [], member, near, mutations } = command;
  const known = objective.terms.map(({ costModel }) => costModel);
  for (const id of [...terms.map(({ costModel }) => costModel), ...improve]) {
    if (!known.includes(id))
      throw refusal(`the objective has no term "${id}". ${suggestion(id, known)}`);
  }
  for (const { costModel, goal = -Infinity, limit = Infinity } of terms) {
    if (goal > limit)
      throw refusal(`the goal ${goal} of "${costModel}" lies above its limit ${limit}`);
  }
  if (action === 'aim' && terms.length === 0) throw refusal('AIM needs terms');
  if (action === 'finish' && terms.length > 0) throw refusal('FINISH takes no terms');
  if (action !== 'climb') {
    if ((command.improve ?? member ?? near ?? mutations) === undefined) return;
    throw refusal('improve, member, near and mutations belong to CLIMB');
  }
  if ((member === undefined) === (near === undefined))
    throw refusal('CLIMB needs either member or near');
  if (member !== undefined && member < 0) throw refusal(`member ${member} is negative`);
  const axes = objective.terms.filter(({ weight }) => weight > 0).length;
  if (near && near.length !== axes)
    throw refusal(`near has ${near.length} values for ${axes} terms`);
  if (mutations !== undefined && (mutations < 1 || mutations > MAX_MUTATIONS)) {
    throw refusal(`mutations must be from 1 to ${MAX_MUTATIONS}, not ${mutations}`);
  }
}
