import path from 'node:path';
import type { Problem } from '../problems/problem.js';
import { writeOutput } from './files.js';

/** One of a problem's files, and where it goes. */
interface Output {
  readonly name: string;
  readonly target: string;
  /** The files that it names. */
  readonly members?: readonly string[];
}

/** A target's extension picks the file, and any other extension the circuit's own format. */
export function outputsOf(
  { files }: Problem,
  { out = [], svg }: { out?: readonly string[]; svg?: string },
): Output[] {
  const withExtension = (extension: string, target: string): Output[] => {
    const { name = '', members } =
      files.find((file) => path.extname(file.name) === extension.toLowerCase()) ?? {};
    const others = members?.map((member) => ({ name: member, target: beside(target, member) }));
    return [{ name, target, members }, ...(others ?? [])];
  };
  return [
    ...out.flatMap((target) => withExtension(path.extname(target), target)),
    ...(svg === undefined ? [] : withExtension('.svg', svg)),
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
