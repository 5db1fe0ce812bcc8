import type { Circuit, SourceFile } from '../domain/circuit.js';
import { NetkilnError } from '../domain/errors.js';
import { newReading, type Reading } from '../domain/reading.js';
import { FORMATS, type Format } from './format-table.js';
import { decodeFiles } from './text/decode.js';
import { extensionOf, invalidFile, quote, type TextFile } from './text/text-file.js';

/** How much of a file may tell its format: enough to get past a licence. */
const OPENING_LENGTH = 32_768;
/** How much of each line. Some signatures take quadratic time in it. */
const LINE_LENGTH = 1024;

/** Reads the files of one design, given in any order. */
export function readCircuit(files: readonly SourceFile[], given?: Partial<Reading>): Circuit {
  const reading = newReading(given);
  if (files.length === 0) throw new NetkilnError('BAD_USER_INPUT', 'a circuit needs a file');
  const inputs = decodeFiles(files, reading.limits).map((file) => ({
    file,
    format: formatOf(file),
  }));

  const designFiles = inputs.filter(({ format }) => format.isDesign);
  const design = designFiles.find(({ format }) => !format.joinsNetlist) ?? designFiles.at(0);
  if (!design) {
    const designs = listed(FORMATS.filter((format) => format.isDesign));
    const { file, format } = inputs[0];
    throw invalidFile(file, `this ${listed([format])} file needs its design as well (${designs})`);
  }
  for (const { file, format } of designFiles) {
    if (
      !format.joinsNetlist &&
      file !== design.file &&
      !(format === design.format && format.repeats)
    ) {
      throw invalidFile(
        file,
        `a circuit has one design, and ${quote(design.file.name)} is another`,
      );
    }
  }

  let circuit: Circuit = {};
  for (const format of FORMATS) {
    const own = inputs.filter((input) => input.format === format).map(({ file }) => file);
    if (own.length > 1 && !format.repeats) {
      const other = quote(own[0].name);
      throw invalidFile(
        own[1],
        `a circuit has one ${listed([format])} file, and ${other} is another`,
      );
    }
    if (own.length > 0) circuit = { ...circuit, ...format.read(own, reading, circuit) };
  }
  return circuit;
}

/** What a circuit is called if nobody says: the name of its design file, not that of a library. */
export function usualName(files: readonly SourceFile[]): string {
  return (files.find(({ name }) => formatNamed(name)?.isDesign) ?? files.at(0))?.name ?? '';
}

export function formatNamed(name: string): Format | undefined {
  const extension = extensionOf(name);
  return FORMATS.find(({ extensions }) =>
    extensions.some((known) => known.toLowerCase() === extension),
  );
}

/** The name decides, unless the content fits one other format and not the named one. */
export function formatOf(file: TextFile): Format {
  const named = formatNamed(file.name);
  const opening = openingOf(file);
  const fitting = FORMATS.filter(({ signature }) => signature.test(opening));
  if (fitting.length === 1 && !named?.trustsName) return fitting[0];
  const chosen = named ?? fitting.find(({ isNarrower }) => isNarrower);
  if (chosen) return chosen;
  const start = quote(opening.split('\n', 1)[0]);
  throw invalidFile(file, `unknown format, starting ${start}; expected one of ${listed(FORMATS)}`);
}

function openingOf({ text }: TextFile): string {
  return text
    .slice(0, OPENING_LENGTH)
    .replace(/\/\*[^]*?(\*\/|$)|(\/\/|[#%]).*/g, '')
    .split('\n')
    .map((line) => line.trim().replace(/\s+/g, ' ').slice(0, LINE_LENGTH))
    .filter((line) => line !== '')
    .join('\n');
}

function listed(formats: readonly Format[]): string {
  return [...new Set(formats.map(({ extensions }) => `.${extensions[0]}`))].join(', ');
}
