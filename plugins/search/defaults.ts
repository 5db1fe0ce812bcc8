import { z } from '../../src/sdk/index.js';

/** An engine's parameters with a paper's settings in place of the usual defaults. */
export function withDefaults<Schema extends z.ZodObject>(
  schema: Schema,
  defaults: Partial<z.output<Schema>>,
): Schema {
  const fields = Object.entries(defaults).map(([name, value]) => {
    const field = schema.shape[name] as z.ZodDefault<z.ZodType>;
    return [
      name,
      field
        .unwrap()
        .default(value)
        .describe(field.description ?? ''),
    ] as const;
  });
  return schema.extend(Object.fromEntries(fields)) as unknown as Schema;
}

/** A number from 0 to 1: a chance or a share. */
export const fraction = z.number().min(0).max(1);
