import { z } from 'zod';
import { NetkilnError } from '../domain/errors.js';
import { PROBLEM_IDS } from '../problems/index.js';
import type { Plugin } from '../sdk/plugin.js';
import { ID_PATTERN, ID_RULE } from './catalog.js';

const code = z.custom((value) => typeof value === 'function', 'expected a function');

const parameters = z
  .custom(
    (value) => typeof value === 'function' || value instanceof z.ZodObject,
    'expected a zod 4 object, or a function from zod to one',
  )
  .optional();

const declaration = z.strictObject({
  id: z.string().regex(ID_PATTERN, ID_RULE),
  summary: z.string(),
  reference: z.string().optional(),
});

const dependent = declaration.extend({
  problem: z.enum(PROBLEM_IDS),
  inject: z.record(z.string(), z.union([z.string(), code])).optional(),
  needs: z.array(z.string()).optional(),
});

const exactlyOne = (...keys: string[]): z.core.$ZodCheck<Record<string, unknown>> =>
  z.refine(
    (entry) => keys.filter((key) => entry[key] !== undefined).length === 1,
    `expected exactly one of ${keys.join(', ')}`,
  );

const presets = z.record(z.string(), z.looseObject({})).optional();

const heuristic = declaration.extend({ parameters, presets, search: code });

const algorithm = dependent.extend({
  parameters,
  presets,
  optimises: z.array(z.string()).min(1).optional(),
  makesFront: z.boolean().optional(),
  steerable: z.boolean().optional(),
  defaultObjective: z.looseObject({ terms: z.array(z.looseObject({})) }).optional(),
  unused: code.optional(),
  solve: code,
});

const costModel = dependent
  .extend({
    unit: z.string().optional(),
    perNet: z.union([z.string(), code]).optional(),
    total: z.string().optional(),
    prepare: code.optional(),
    evaluator: code.optional(),
    lowerBound: code.optional(),
    goal: code.optional(),
  })
  .check(exactlyOne('perNet', 'total', 'evaluator'));

const aggregator = declaration
  .extend({
    parameters,
    unweighted: z.boolean().optional(),
    cost: code.optional(),
    membership: code.optional(),
    front: code.optional(),
  })
  .check(exactlyOne('cost', 'membership'));

const plugin = z.strictObject({
  name: z.string().min(1),
  version: z.string().optional(),
  algorithms: z.array(algorithm).optional(),
  heuristics: z.array(heuristic).optional(),
  costModels: z.array(costModel).optional(),
  aggregators: z.array(aggregator).optional(),
});

/** Checks that a module's default export is a plugin, naming each field that is not right. */
export function checkPluginShape(value: unknown, source: string): Plugin {
  const { error } = plugin.safeParse(value, { jitless: true });
  if (!error) return value as Plugin;
  const reasons = error.issues.map(
    ({ path, message }) => `${z.core.toDotPath(path) || 'default export'}: ${message}`,
  );
  throw new NetkilnError('INVALID_PLUGIN', `plugin ${source}: ${reasons.join('; ')}`);
}
