import { z } from 'zod';
import type { Circuit } from '../domain/circuit.js';
import { avoiding } from '../domain/netlist/restrictions.js';
import type { Reading } from '../domain/reading.js';
import { readJson } from './text/json.js';
import { quote, warnAt, type TextFile } from './text/text-file.js';

const schema = z.looseObject({
  layers: z.record(z.string(), z.unknown()).nullish(),
  dontUse: z.array(z.string().max(200)).max(1000).nullish(),
});

/** These say how masks, stripes and taps are drawn, which no problem does. */
const OF_NO_CONSEQUENCE = ['boundary', 'supplies', 'taps'];

/** Reads what LEF and Liberty cannot say of a process. */
export function readProcess(
  files: readonly TextFile[],
  reading: Reading,
  { library, technology }: Circuit,
): Circuit {
  const all = files.map((file) => {
    const { dontUse, layers, ...others } = readJson(file, schema);
    for (const key of Object.keys(others).filter((own) => !OF_NO_CONSEQUENCE.includes(own))) {
      const offset = Math.max(file.text.indexOf(`"${key}"`), 0);
      warnAt(reading, { file, offset }, `${quote(key)} is not read`);
    }
    return { dontUse: dontUse ?? [], layers: Object.keys(layers ?? {}) };
  });
  const [globs, usableLayers] = [
    all.flatMap(({ dontUse }) => dontUse),
    all.flatMap(({ layers }) => layers),
  ];
  return {
    library: library && avoiding(library, globs),
    technology: technology && { ...technology, usableLayers },
  };
}
