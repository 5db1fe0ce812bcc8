import { z } from 'zod';
import { MAX_INPUTS } from '../../algorithms/synthesize/families.js';
import { MAX_GATES, type Mapping } from '../../domain/synthesize/mapping.js';
import type { SynthesisInstance } from '../../domain/synthesize/instance.js';
import { malformed } from '../malformed.js';

/** A cell is simulated from its whole truth table. */
const MAX_PINS = 2 * MAX_INPUTS;

const index = z.int().min(0);
const shape = z.object({
  gates: z.array(z.object({ type: index, inputs: z.array(index).max(MAX_PINS) })).max(MAX_GATES),
  outputs: z.array(index),
});

export function acceptMapping(
  { specification, library }: SynthesisInstance,
  value: unknown,
): Mapping {
  const { data: mapping, error } = shape.safeParse(value);
  if (error) {
    const [{ path, message }] = error.issues;
    throw malformed(
      `expected { gates: [{ type, inputs }], outputs }, but at "${path.join('.')}": ${message}`,
    );
  }
  let signals = specification.inputNames.length;
  for (const [gate, { type, inputs }] of mapping.gates.entries()) {
    const cell = library.cells.at(type);
    if (!cell || cell.storage || cell.outputs.length === 0)
      throw malformed(`gate ${gate} has type ${type}, which is no combinational cell`);
    if (inputs.length !== cell.inputs.length)
      throw malformed(
        `gate ${gate} has ${inputs.length} inputs, and a ${cell.name} ${cell.inputs.length}`,
      );
    if (inputs.some((signal) => signal >= signals))
      throw malformed(`gate ${gate} reads a signal that comes after it`);
    signals += cell.outputs.length;
  }
  const outputs = specification.outputNames.length;
  if (mapping.outputs.length !== outputs || mapping.outputs.some((signal) => signal >= signals))
    throw malformed(`expected ${outputs} outputs, each a signal below ${signals}`);
  return mapping;
}
