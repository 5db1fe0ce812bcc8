import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { shared } from './measure.js';

/** A design of Tiny Tapeout, with the paths of its files. */
export interface SiliconCase {
  readonly name: string;
  readonly processFolder: string;
  readonly liberty: string;
  readonly lefs: readonly string[];
  readonly template: string;
  readonly tapedOut: string;
  /** That netlist without what the back end added. */
  readonly logic: string;
}

export function siliconCases(): SiliconCase[] {
  const at = (...parts: string[]): string => shared('benchmarks/silicon', ...parts);
  const rows = parse<Record<string, string>>(readFileSync(at('designs/designs.csv')), {
    columns: true,
  });
  return rows.map(({ name, process, template }) => {
    const logic = `${at('designs', name)}/${name}.logic.v`;
    return {
      name,
      processFolder: at(process),
      liberty: at(process, 'typical.lib.gz'),
      lefs: [at(process, 'tech.lef'), at(process, 'cells.lef.gz')],
      template: at(process, 'templates', `${template}.def`),
      tapedOut: at('designs', name, `${name}.v.gz`),
      logic: existsSync(logic) ? logic : `${logic}.gz`,
    };
  });
}
