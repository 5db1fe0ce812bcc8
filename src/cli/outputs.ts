import path from 'node:path';
import { formatNamed } from '../formats/read-circuit.js';
import type { Problem } from '../problems/problem.js';
import { writeOutput } from './files.js';

/** One of a problem's files, and where it goes. */
interface Output {
  readonly name: string;
  readonly target: string;
  /** The files that it names. */
  readonly members?: readonly string[];
  readonly warning?: string;
}

/** Formats that a name may promise, besides those that a circuit can have. */
const OTHER_EXTENSIONS =
  /^(svg|guide|gds2?|oas|spef|sd[cf]|edi?f|vhdl?|xml|ya?ml|xlsx?|html?|pdf|png|jpe?g|gz|zip)$/;
/** Other extensions for a format that a problem writes. */
const USUAL_EXTENSIONS = new Map(
  Object.entries({ vg: 'v', sv: 'v', verilog: 'v', eblif: 'blif', gv: 'dot' }),
);

const extensionIn = (name: string): string => path.extname(name).slice(1).toLowerCase();

/** A partition is also a `.fix` file. */
const namesFormat = (extension: string): boolean =>
  OTHER_EXTENSIONS.test(extension) ||
  (extension !== 'fix' && formatNamed(`.${extension}`) !== undefined);

/** A target's extension picks the file, and any other extension the circuit's own format. */
export function outputsOf(
  { id, files }: Problem,
  { out = [], svg }: { out?: readonly string[]; svg?: string },
): Output[] {
  const withExtension = (extension: string, target: string): Output[] => {
    const usual = USUAL_EXTENSIONS.get(extension) ?? extension;
    const { name = '', members } = files.find((file) => extensionIn(file.name) === usual) ?? {};
    if (name === '' && namesFormat(extension)) {
      const own = [...new Set(files.map((file) => path.extname(file.name)))].join(', ');
      const warning = `${target} gets the usual file of ${id}, which writes ${own} but no .${extension}`;
      return [{ name, target, warning }];
    }
    const others = members?.map((member) => ({ name: member, target: beside(target, member) }));
    return [{ name, target, members }, ...(others ?? [])];
  };
  return [
    ...out.flatMap((target) => withExtension(extensionIn(target), target)),
    ...(svg === undefined ? [] : withExtension('svg', svg)),
  ];
}

/** Writes the files of the solution that is at `index` in a front. */
export function writeOutputs(
  outputs: readonly Output[],
  files: Readonly<Record<string, string>>,
  index: number,
): void {
  for (const { name, target, members = [] } of outputs) {
    const file = numbered(target, index);
    const renamed = (word: string): string =>
      members.includes(word) ? path.basename(beside(file, word)) : word;
    writeOutput(file, members.length > 0 ? files[name].replace(/\S+/g, renamed) : files[name]);
  }
}

function beside(target: string, member: string): string {
  const { dir, name } = path.parse(target);
  return path.join(dir, name + path.extname(member));
}

/** The further members of a front go beside the first: `a.part`, `a.1.part`, `a.2.part`. */
function numbered(file: string, member: number): string {
  const { dir, name, ext } = path.parse(file);
  return member === 0 ? file : path.join(dir, `${name}.${member}${ext}`);
}
