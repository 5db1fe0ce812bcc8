import { Warnings } from '../../src/domain/warnings.js';
import { readCircuit } from '../../src/formats/read-circuit.js';
import { source } from './reading.js';

/** The views that some files give, with the warnings of reading them. */
export function readWarned(files: Record<string, string>, edition = undefined) {
  const warnings = new Warnings();
  const sources = Object.entries(files).map(([name, text]) => source(name, text));
  const circuit = readCircuit(sources, { warnings, edition });
  return { ...circuit, warnings: warnings.list() };
}
