import { z } from 'zod';
import {
  familyOf,
  operationOf,
  REGISTER,
  type Component,
  type ComponentLibrary,
} from '../../domain/pipeline/dataflow.js';
import { FIRST_EDITION, type Interpretation } from '../../domain/reading.js';
import { looksLikeJson, readJson } from '../text/json.js';
import { columnsNamed, numberOf, OPENING_LINES, Spreadsheet } from '../text/spreadsheet.js';
import { invalidFile, quote, type TextFile } from '../text/text-file.js';

const MAX_COMPONENTS = 10_000;
const MAX_VALUE = 1e12;

const HEADINGS = [
  /\b(type|operation|operator|op|function)\b/i,
  /\b(name|component|cell)\b/i,
  /\b(area|cost|gates)\b/i,
  /\bdelay\b/i,
];
const PER_NS: Readonly<Record<string, number | undefined>> = {
  fs: 1e6,
  ps: 1000,
  us: 1e-3,
  µs: 1e-3,
  μs: 1e-3,
  ms: 1e-6,
};
const UNIT = /(?<![a-z])[fpuµμm]s\b/i;
const FIRST_EDITION_UNIT = /(?<![a-z])[puµ]s\b/;

/** A component, with the way to refuse it by its place. */
type Entry = Component & { refusal(reason: string): Error };

/** Reads the one library among these files, which is JSON or a table. */
export function readComponents(
  files: readonly TextFile[],
  hasOne: boolean,
  reading: Interpretation,
): ComponentLibrary {
  const file = files[files.length - 1];
  const refusal = (reason: string): Error => invalidFile(file, reason);
  if (hasOne || files.length > 1)
    throw refusal('another file has given the component library already');

  const seen = new Set<string>();
  const components: Component[] = [];
  let registerArea: number | undefined;
  const isJson = looksLikeJson(file) || /"components"\s*:/.test(file.text);
  for (const entry of (isJson ? jsonEntries : tableEntries)(file, reading)) {
    const { name, operation, area, delay } = entry;
    if (name === '' || operation === '')
      throw entry.refusal('a component needs an operation and a name');
    if (!(Math.min(area, delay) >= 0 && Math.max(area, delay) <= MAX_VALUE)) {
      throw entry.refusal(`the area and delay of ${quote(name)} must be from 0 to ${MAX_VALUE}`);
    }
    const isRegister = familyOf(operation) === REGISTER;
    const key = isRegister ? REGISTER : `${operation}\n${name}`;
    if (seen.has(key))
      throw entry.refusal(`${isRegister ? 'the register' : quote(name)} is listed twice`);
    if (seen.add(key).size > MAX_COMPONENTS)
      throw entry.refusal(`a library may have ${MAX_COMPONENTS} components`);
    if (isRegister && delay > 0)
      warn(file, reading, "the register's delay is not used: take it off the stage delay");
    if (isRegister) registerArea = area;
    else components.push({ name, operation, area, delay });
  }
  if (registerArea !== undefined) return { components, registerArea };
  throw refusal('the library has no register: add a component whose operation is "register"');
}

function warn({ name }: TextFile, { warnings }: Interpretation, reason: string): void {
  warnings.add(reason, { at: () => ({ file: name }) });
}

/** Rows of operation, name, area and delay. A header may reorder them, and name the delay's unit. */
function tableEntries(file: TextFile, reading: Interpretation): Entry[] {
  const sheet = new Spreadsheet(file);
  const header = sheet.rows
    .slice(0, OPENING_LINES)
    .findIndex(({ cells }) => columnsNamed(cells, HEADINGS));
  const headings = header < 0 ? [] : sheet.rows[header].cells;
  const columns = columnsNamed(headings, HEADINGS) ?? [0, 1, 2, 3];
  sheet.warnOfRest(reading.warnings, header + 1, columns, header >= 0);
  const records = sheet.rows
    .slice(header + 1)
    .map(({ cells, line }) => ({ cells: columns.map((column) => cells.at(column) ?? ''), line }));
  const [type, , area, unit = ''] = records.at(0)?.cells ?? [];
  const hasUnitRow = type === '' && Number.isNaN(numberOf(area));
  if (hasUnitRow) records.shift();
  const units = `${headings.at(columns[3]) ?? ''} ${hasUnitRow ? unit : ''}`;
  const named = (reading.edition === FIRST_EDITION ? FIRST_EDITION_UNIT : UNIT).exec(units);
  const perNs = PER_NS[named?.[0].toLowerCase() ?? ''] ?? 1;
  if (/cycle|clock/i.test(units)) warn(file, reading, 'delays are read as ns, and not as cycles');

  const numberAt = sheet.numberReader(records.flatMap(({ cells }) => cells.slice(2)));
  return records.map(({ cells, line }): Entry => {
    // A spreadsheet keeps "+" from being a formula by an apostrophe before it.
    const operation = operationOf(cells[0].replace(/^'/, ''));
    return {
      operation,
      name: cells[1],
      area: numberAt(cells[2], line, 'an area in the columns operation, name, area, delay'),
      delay:
        familyOf(operation) === REGISTER
          ? Math.min(MAX_VALUE, Math.max(0, numberOf(cells[3]) || 0))
          : numberAt(cells[3], line, 'a delay') / perNs,
      refusal: (reason) => sheet.error(line, reason),
    };
  });
}

const schema = z.looseObject({
  components: z.array(
    z.looseObject({
      operation: z.string(),
      name: z.string(),
      area: z.number(),
      delay: z.number().optional(),
    }),
  ),
});

function jsonEntries(file: TextFile, reading: Interpretation): Entry[] {
  const warnOfKeys = (rest: object): void => {
    for (const key of Object.keys(rest)) warn(file, reading, `the key ${quote(key)} is not used`);
  };
  const { components, ...others } = readJson(file, schema);
  warnOfKeys(others);
  return components.map(({ operation: spelling, name, area, delay, ...rest }, index) => {
    warnOfKeys(rest);
    const operation = operationOf(spelling);
    const refusal = (reason: string): Error => invalidFile(file, `components[${index}]: ${reason}`);
    if (delay === undefined && familyOf(operation) !== REGISTER) throw refusal('expected a delay');
    return { operation, name, area, delay: delay ?? 0, refusal };
  });
}
