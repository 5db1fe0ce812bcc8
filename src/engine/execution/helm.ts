import type { Aspirations } from '../../algorithms/pareto/preference.js';
import type { Directive, Steering } from '../../algorithms/pareto/steering.js';
import type { TermSpec } from '../spec.js';
import { DEFAULT_MUTATIONS, type Aim, type SteeringCommand } from '../steering.js';

/** How a job is tied to whoever steers it. */
export interface SteeringLink {
  /** The next command that has come in since the job began, if any has. */
  receive?(): SteeringCommand | undefined;
  /** The command at this place among all of the run's has taken effect. */
  steered?(position: number, generation: number): void;
}

/** Hands a run's steering commands to its algorithm, in order, and keeps track of what they aim at. */
export class Helm implements Steering {
  aspirations: Aspirations;
  readonly axes: readonly number[];
  private position = 0;
  private readonly commands: SteeringCommand[];

  constructor(
    public terms: readonly TermSpec[],
    planned: readonly SteeringCommand[] = [],
    private readonly link: SteeringLink = {},
  ) {
    this.commands = [...planned];
    this.aspirations = aspirationsOf(terms);
    this.axes = [...terms.keys()].filter((term) => terms[term].weight > 0);
  }

  next(generation: number): Directive | undefined {
    const received = this.link.receive?.();
    if (received) this.commands.push(received);
    const command = this.commands.at(this.position);
    if (!command || (command.generation ?? 0) > generation) return undefined;
    const position = this.position++;
    this.link.steered?.(position, generation);

    const {
      action,
      terms = [],
      improve,
      member = 0,
      near,
      mutations = DEFAULT_MUTATIONS,
    } = command;
    if (action === 'finish') return { kind: 'finish' };
    if (action === 'aim') {
      this.terms = aimed(this.terms, terms);
      this.aspirations = aspirationsOf(this.terms);
      return { kind: 'aim' };
    }
    const focused = this.terms.map((term): TermSpec => {
      if (!improve?.length) return term;
      const isFocus = improve.includes(term.costModel);
      return { ...term, weight: isFocus ? 1 : 0, goal: undefined };
    });
    return {
      kind: 'climb',
      member,
      near,
      mutations,
      direction: aspirationsOf(aimed(focused, terms)),
    };
  }
}

function aimed(terms: readonly TermSpec[], aims: readonly Aim[]): TermSpec[] {
  return terms.map((term) => {
    const aim = aims.findLast(({ costModel }) => costModel === term.costModel);
    return aim ? { ...term, goal: aim.goal, limit: aim.limit } : term;
  });
}

/** A term without weight is good enough wherever it is acceptable. */
function aspirationsOf(terms: readonly TermSpec[]): Aspirations {
  const limits = Float64Array.from(terms, ({ limit }) => limit ?? Infinity);
  const goals = limits.map(
    (limit, i) => terms[i].goal ?? (terms[i].weight > 0 ? -Infinity : limit),
  );
  return { goals, limits };
}
