import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

/** The licences of inlined packages ask that their notices go with them. */
export function notices(moduleIds: readonly string[]): string {
  const folders = new Set(moduleIds.flatMap((id) => /.*node_modules[\\/][^\\/]+/.exec(id) ?? []));
  const noticeOf = (folder: string): string[] =>
    readdirSync(folder)
      .filter((name) => /^(licen[cs]e|copyrightnotice)/i.test(name))
      .map(
        (name) => `${path.basename(folder)}\n\n${readFileSync(path.join(folder, name), 'utf8')}`,
      );
  return [...folders].sort().flatMap(noticeOf).join('\n\n');
}
