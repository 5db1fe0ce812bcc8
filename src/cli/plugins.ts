import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Option } from 'commander';
import { BUILT_IN_PLUGINS } from '../../plugins/index.js';
import { NetkilnError } from '../domain/errors.js';
import { Catalog } from '../engine/catalog.js';
import { importPlugins } from '../engine/import-plugins.js';
import { registerPlugins } from '../engine/registry.js';
import { repeated } from './flags.js';

export const pluginOption = (): Option =>
  new Option('--plugin <path>', 'load a plugin file, folder or package (repeatable)').argParser(
    repeated,
  );

/** The URLs of the built-in plugins and of those that the user named. */
export async function locatePlugins(
  named: readonly string[] = [],
  builtIns = BUILT_IN_PLUGINS,
): Promise<string[]> {
  return [...new Set([...builtIns, ...(await Promise.all(named.map(locate)))])];
}

export async function loadCatalog(urls: readonly string[]): Promise<Catalog> {
  return Catalog.of(registerPlugins(await importPlugins(urls)));
}

async function locate(name: string): Promise<string> {
  const place = path.resolve(name);
  const found = statSync(place, { throwIfNoEntry: false });
  if (found?.isFile()) return pathToFileURL(place).href;

  const { resolve } = await import('import-meta-resolve');
  const manifestIn = (folder: string): string => path.join(folder, 'package.json');
  try {
    if (!found) return mustExist(resolve(name, pathToFileURL(manifestIn(process.cwd())).href));
    const manifest = existsSync(manifestIn(place))
      ? (JSON.parse(readFileSync(manifestIn(place), 'utf8')) as {
          name?: string;
          exports?: unknown;
        })
      : {};
    return manifest.name && manifest.exports
      ? resolve(manifest.name, pathToFileURL(manifestIn(place)).href)
      : pathToFileURL(createRequire(import.meta.url).resolve(place)).href;
  } catch {
    const reason = found
      ? 'is a folder with no entry module'
      : 'is no file and no installed package';
    throw new NetkilnError('INVALID_PLUGIN', `plugin "${name}" ${reason}`);
  }
}

function mustExist(url: string): string {
  statSync(new URL(url));
  return url;
}
