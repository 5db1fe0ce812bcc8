import { refusal } from '../domain/errors.js';
import type { ProblemId } from '../domain/problems.js';
import { suggestion } from '../domain/suggestion.js';
import { compactProblem } from './compact/problem.js';
import { floorplanProblem } from './floorplan/problem.js';
import { gateMatrixProblem } from './gate-matrix/problem.js';
import { macroRouteProblem } from './macro-route/problem.js';
import { partitionProblem } from './partition/problem.js';
import { pipelineProblem } from './pipeline/problem.js';
import { placeProblem } from './place/problem.js';
import type { Problem } from './problem.js';
import { routeProblem } from './route/problem.js';
import { sizeProblem } from './size/problem.js';
import { synthesizeProblem } from './synthesize/problem.js';

/** The bundle defers this module's imports, so a command loads only the problem that it names. */
const PROBLEMS: Record<ProblemId, () => Problem> = {
  partition: () => partitionProblem,
  floorplan: () => floorplanProblem,
  place: () => placeProblem,
  route: () => routeProblem,
  'macro-route': () => macroRouteProblem,
  compact: () => compactProblem,
  size: () => sizeProblem,
  synthesize: () => synthesizeProblem,
  pipeline: () => pipelineProblem,
  'gate-matrix': () => gateMatrixProblem,
};

export const PROBLEM_IDS: readonly string[] = Object.keys(PROBLEMS);

export function allProblems(): Problem[] {
  return PROBLEM_IDS.map(problemById);
}

export function problemById(id: string): Problem {
  if (PROBLEM_IDS.includes(id)) return PROBLEMS[id as ProblemId]();
  const hint = suggestion(id, PROBLEM_IDS);
  throw refusal(`unknown problem "${id}". ${hint}`);
}
