import type { Circuit } from '../domain/circuit.js';
import { NetkilnError } from '../domain/errors.js';
import type { Problem, SolutionFile } from '../problems/problem.js';
import type { View } from '../sdk/declaration.js';

/** The views whose names do not read as nouns. */
const VIEW_WORDS: Partial<Record<View, string>> = {
  logic: 'netlist of Liberty or built-in cells',
  pla: 'PLA',
  technology: 'LEF file',
  placed: 'legal placement',
  routedBlocks: 'routed floorplan',
  dataflow: 'data-flow graph',
};

/** How to come by the views that only an earlier run gives. */
const VIEW_HINTS: Partial<Record<View, string>> = {
  floorplan:
    'Solve floorplan first and pass --after floorplan=FILE (over the API, startFromRunId), or run the flow "macros"',
  routedBlocks:
    'Solve floorplan and macro-route first and pass --after floorplan=FILE --after macro-route=FILE (over the API, startFromRunId), or run the flow "macros"',
};

export function viewsOf(circuit: Circuit): View[] {
  return (Object.keys(circuit) as View[]).filter((view) => circuit[view] !== undefined);
}

export function satisfies(views: readonly View[], needs: readonly View[] | undefined): boolean {
  return needs?.some((view) => views.includes(view)) ?? true;
}

/** `subject` names what has the need, as in `cost model "power"`. */
export function requireViews(
  views: readonly View[],
  needs: readonly View[] | undefined,
  subject: string,
): void {
  if (!needs || satisfies(views, needs)) return;
  const words = needs.map(
    (view) => VIEW_WORDS[view] ?? view.replace(/[A-Z]/g, (first) => ` ${first.toLowerCase()}`),
  );
  const choices = words.map((word) => `${/^[aeiou]/.test(word) ? 'an' : 'a'} ${word}`);
  const reason = `${subject} needs a circuit with ${choices.join(' or ')}, and this one's files give none`;
  const hints = needs.flatMap((view) => VIEW_HINTS[view] ?? []);
  throw new NetkilnError('UNSUPPORTED', [reason, ...hints].join('. '));
}

/** One of a problem's files; for the name `''`, the first that the circuit allows. */
export function fileNamed({ files }: Problem, name: string, circuit: Circuit): SolutionFile {
  const views = viewsOf(circuit);
  const file = files.find((own) => (name ? own.name === name : satisfies(views, own.needs)));
  if (!file) throw new NetkilnError('NOT_FOUND', `there is no file "${name}"`);
  requireViews(views, file.needs, name);
  return file;
}
