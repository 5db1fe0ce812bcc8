import { NetkilnError } from '../domain/errors.js';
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

export const PROBLEMS: readonly Problem[] = [
  partitionProblem,
  floorplanProblem,
  placeProblem,
  routeProblem,
  macroRouteProblem,
  compactProblem,
  sizeProblem,
  synthesizeProblem,
  pipelineProblem,
  gateMatrixProblem,
];

export function problemById(id: string): Problem {
  const problem = PROBLEMS.find((candidate) => candidate.id === id);
  if (problem) return problem;
  const known = PROBLEMS.map((candidate) => candidate.id);
  throw new NetkilnError('BAD_USER_INPUT', `unknown problem "${id}". ${suggestion(id, known)}`);
}
