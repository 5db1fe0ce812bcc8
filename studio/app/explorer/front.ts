import { domainOf, type Domain } from '../charts/axis';
import type { Sketch } from '../layouts/snapshot-view';
import type { Run, Solution } from '../runs/use-run';

export const AIMS = ['goal', 'limit'] as const;
export type AimKind = (typeof AIMS)[number];

/** A term that the front spreads along, with its goal and limit. */
export interface Axis {
  readonly costModel: string;
  readonly goal: number | null;
  readonly limit: number | null;
}

/** A point of the front. While the run lasts it may have a sketch, and afterwards it has a solution. */
export interface Member {
  /** The same for as long as the point stays on a moving front. */
  readonly key: string;
  readonly values: readonly number[];
  readonly sketch?: Sketch;
  readonly solution?: Solution;
}

const isWeighted = ({ weight }: { weight: number }): boolean => weight > 0;

/** The objective's terms, as the steering so far has left them. */
export function axesOf({ objective, steering }: Run): Axis[] {
  const aims = steering.flatMap(({ action, terms }) => (action === 'AIM' ? (terms ?? []) : []));
  return objective.terms.filter(isWeighted).map((term) => {
    const { costModel, goal, limit } =
      aims.findLast((aim) => aim.costModel === term.costModel) ?? term;
    return { costModel, goal, limit };
  });
}

export function membersOf({ front, snapshot }: Run): Member[] {
  const checked = front.map((solution) => ({
    values: solution.terms.filter(isWeighted).map(({ value }) => value),
    solution,
  }));
  const live = snapshot?.front?.map((values, at) => ({ values, sketch: snapshot.members?.at(at) }));
  const members = (live ?? checked).map((member) => ({ ...member, key: member.values.join() }));
  return members.filter(({ key }, at) => members.findIndex((other) => other.key === key) === at);
}

export function domainsOf(axes: readonly Axis[], members: readonly Member[]): Domain[] {
  return axes.map(({ goal, limit }, axis) =>
    domainOf(
      [goal, limit, ...members.map(({ values }) => values[axis])].filter((value) => value !== null),
    ),
  );
}

/** A goal never lies above its limit: the one that is moved stops at the other. */
export function aimed(axis: Axis, kind: AimKind, value: number | null): Axis {
  if (value === null) return { ...axis, [kind]: null };
  return kind === 'goal'
    ? { ...axis, goal: Math.min(value, axis.limit ?? Infinity) }
    : { ...axis, limit: Math.max(value, axis.goal ?? -Infinity) };
}

/** What the two plots share. */
export interface FrontProps {
  readonly axes: readonly Axis[];
  readonly domains: readonly Domain[];
  readonly members: readonly Member[];
  readonly selected: Member;
  readonly onSelect: (member: Member) => void;
  /** A goal or limit is being moved, or lifted with null. */
  readonly onAim: (axis: number, kind: AimKind, value: number | null) => void;
  /** It has been let go. */
  readonly onAimed: () => void;
}

/** The class that says how a member is drawn. */
export function lookOf({ axes, selected }: FrontProps, { key, values }: Member): string {
  if (key === selected.key) return 'member selected';
  return axes.some(({ limit }, at) => limit !== null && values[at] > limit)
    ? 'member excluded'
    : 'member';
}
