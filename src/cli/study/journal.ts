import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { z } from 'zod';
import type { Sample } from '../../domain/study.js';
import type { CircuitInput } from '../../engine/load-circuit.js';
import type { RunSpec } from '../../engine/spec.js';
import { readSource, writeOutput } from '../files.js';

const entrySchema = z.object({
  key: z.string(),
  seed: z.number(),
  legal: z.boolean(),
  seconds: z.number(),
  values: z.record(z.string(), z.number()),
  trace: z.record(z.string(), z.array(z.tuple([z.number(), z.number()]))),
  error: z.string().optional(),
  warnings: z.array(z.string()).optional(),
});

/** What the spec of a run of the first edition lacks. */
const UNRECORDED = {
  edition: undefined,
  statedOptions: undefined,
  statedParameters: undefined,
  statesObjective: undefined,
};
const EARLIER_RULES =
  'runs of an earlier version are taken from the journal; use another folder to make them again';

/** A line that a kill cut short is no entry, and its run is done again. */
function entriesOf(line: string): z.output<typeof entrySchema>[] {
  try {
    return [entrySchema.parse(JSON.parse(line))];
  } catch {
    return [];
  }
}

/** The ended runs of a study, a line each, found again by their circuit's bytes and their spec. */
export class Journal {
  private readonly entries = new Map<string, Omit<Sample, 'cell'>>();
  private readonly digests = new Map<CircuitInput, string>();

  constructor(private readonly file: string) {
    const text = existsSync(file) ? new TextDecoder().decode(readSource(file).bytes) : '\n';
    for (const { key, ...sample } of text.split('\n').flatMap(entriesOf)) {
      this.entries.set(key, sample);
    }
    if (!text.endsWith('\n')) writeOutput(file, '\n', 'a');
  }

  find(circuit: CircuitInput, spec: RunSpec): Omit<Sample, 'cell'> | undefined {
    const own = this.entries.get(this.keyOf(circuit, spec));
    const earlier = own
      ? undefined
      : this.entries.get(this.keyOf(circuit, { ...spec, ...UNRECORDED }));
    return own ?? (earlier && { ...earlier, warnings: [EARLIER_RULES] });
  }

  add(circuit: CircuitInput, spec: RunSpec, sample: Sample): void {
    const entry = { key: this.keyOf(circuit, spec), ...sample, cell: undefined };
    writeOutput(this.file, `${JSON.stringify(entry)}\n`, 'a');
  }

  private keyOf(circuit: CircuitInput, spec: RunSpec): string {
    const digest = this.digests.get(circuit) ?? digestOf(circuit.files.map(({ bytes }) => bytes));
    this.digests.set(circuit, digest);
    return digestOf([digest, JSON.stringify(spec)]);
  }
}

const digestOf = (parts: readonly (string | Uint8Array)[]): string =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('base64url');
