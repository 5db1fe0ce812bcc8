import { netlistOfMapping, type Mapping } from './mapping.js';
import type { SynthesisInstance } from './instance.js';
import { isCombinational } from './target-library.js';
import { bitAt, firstRowOf, inputTables, outputTables, wordsFor } from './truth-table.js';

/** Simulates the cells' own formulas on every input row. */
export function* synthesisViolations(
  { specification, library }: SynthesisInstance,
  mapping: Mapping,
): Generator<string> {
  const { inputNames, outputNames, on, off } = specification;
  for (const type of new Set(mapping.gates.map((gate) => gate.type))) {
    if (!isCombinational(library.cells[type]))
      yield `the library does not offer ${library.cells[type].name} for synthesis`;
  }
  const words = wordsFor(inputNames.length);
  const rows = 2 ** inputNames.length;
  const netlist = netlistOfMapping(specification, library, mapping);
  for (const [output, table] of outputTables(
    netlist,
    inputTables(inputNames.length),
    words,
  ).entries()) {
    const wrong = table.map((bits, at) => (~bits & on[output][at]) | (bits & off[output][at]));
    const example = firstRowOf(wrong, inputNames);
    if (example === undefined) continue;
    let count = 0;
    for (let row = 0; row < rows; row++) count += bitAt(wrong, row);
    yield `output ${outputNames[output]} is wrong in ${count} of ${rows} rows, first for ${example}`;
  }
}
