// Bundles the compiled modules in build/ into dist/, which is what users run. Node spends most of a
// millisecond on each module that it loads, and does so again in every thread.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build, type Plugin } from 'rolldown';

const FROM = path.resolve('build');
const TO = path.resolve('dist');
const FOLDERS = ['src', 'plugins'];

/** The packages that `netkiln run` loads. The server's stay in node_modules. */
const INLINED =
  /^(zod|commander|tsyringe|tslib|reflect-metadata|jsep|fastest-levenshtein|csv-parse)(\/|$)/;
/** Modules that are reached by their path: exports, plugins, and the entry points of threads. */
const ENTRY =
  /^(plugins\/[^/]+\/index|src\/(sdk|testing)\/index|.*\/(main|worker|tasks|probe|[\w-]+-thread|sdk-hook))\.js$/;
/** A module that passes its own URL on is imported by another thread, so it is an entry too. */
const NAMES_ITSELF = /(module: |Job\()import\.meta\.url/;

const nameOf = (file: string): string => path.relative(FROM, file).replaceAll(path.sep, '/');
const files = FOLDERS.flatMap((folder) =>
  readdirSync(path.join(FROM, folder), { recursive: true, encoding: 'utf8' }).map((name) =>
    path.join(FROM, folder, name),
  ),
);

/** Keeps `import.meta.url` at the module's own path, whichever chunk its code lands in. */
const ownUrls: Plugin = {
  name: 'own-urls',
  transform: (code, id) =>
    id.startsWith(FROM) ? code.replaceAll('import.meta.url', `MODULE_URL("${nameOf(id)}")`) : null,
  renderChunk: (code, { fileName }) =>
    code.replace(/MODULE_URL\("([^"]+)"\)/g, (_, name: string) => {
      const relative = path.posix.relative(path.posix.dirname(fileName), name);
      return `(new URL("./${relative}", import.meta.url).href)`;
    }),
};

/** zod's messages in fifty other languages would be half of all that each thread loads. */
const englishOnly: Plugin = {
  name: 'english-only',
  load: (id) =>
    /zod[\\/]v4[\\/]locales[\\/]index\.js$/.test(id)
      ? "export { default as en } from './en.js';"
      : null,
};

/** The licences of inlined packages ask that their notices go with them. */
function notices(moduleIds: readonly string[]): string {
  const folders = new Set(moduleIds.flatMap((id) => /.*node_modules[\\/][^\\/]+/.exec(id) ?? []));
  const noticeOf = (folder: string): string[] =>
    readdirSync(folder)
      .filter((name) => /^(licen[cs]e|copyrightnotice)/i.test(name))
      .map(
        (name) => `${path.basename(folder)}\n\n${readFileSync(path.join(folder, name), 'utf8')}`,
      );
  return [...folders].sort().flatMap(noticeOf).join('\n\n');
}

const isEntry = (file: string): boolean =>
  file.endsWith('.js') &&
  (ENTRY.test(nameOf(file)) || NAMES_ITSELF.test(readFileSync(file, 'utf8')));

mkdirSync(TO, { recursive: true });
for (const old of readdirSync(TO).filter((name) => !name.endsWith('studio'))) {
  rmSync(path.join(TO, old), { recursive: true });
}
const { output } = await build({
  input: Object.fromEntries(files.filter(isEntry).map((file) => [nameOf(file).slice(0, -3), file])),
  platform: 'node',
  external: (id) => !id.startsWith('.') && !path.isAbsolute(id) && !INLINED.test(id),
  plugins: [ownUrls, englishOnly],
  preserveEntrySignatures: 'allow-extension',
  // GraphQL types take their names from their classes.
  output: { dir: TO, chunkFileNames: 'chunks/[name]-[hash].js', keepNames: true, comments: false },
});

for (const file of files.filter((name) => /\.(d\.ts|wasm)$/.test(name))) {
  const copy = path.join(TO, nameOf(file));
  mkdirSync(path.dirname(copy), { recursive: true });
  copyFileSync(file, copy);
}
const moduleIds = output.flatMap((chunk) => (chunk.type === 'chunk' ? chunk.moduleIds : []));
writeFileSync(path.join(TO, 'THIRD-PARTY-NOTICES.txt'), notices(moduleIds));
