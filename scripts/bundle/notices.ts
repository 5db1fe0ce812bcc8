import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const PACKAGE_FOLDER = /.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly author?: string | { readonly name: string };
}

/** What a package's manifest says, and the text of its licence if it has one. */
function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(path.join(folder, file), 'utf8');
  const { name, version, license, author } = JSON.parse(read('package.json')) as Manifest;
  const holder = typeof author === 'object' ? author.name : author;
  const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|copyrightnotice)/i.test(file));
  const heading = [`${name} ${version}`, holder, license].filter(Boolean).join(', ');
  return [heading, ...texts.map(read)].join('\n\n');
}

/** The licences of inlined packages ask that their notices go with them. */
export function notices(moduleIds: readonly string[]): string {
  const folders = new Set(moduleIds.flatMap((id) => PACKAGE_FOLDER.exec(id) ?? []));
  return [...folders].sort().map(noticeOf).join('\n\n');
}
