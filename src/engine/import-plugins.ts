import module from 'node:module';
import { messageOf, NetkilnError } from '../domain/errors.js';
import type { Plugin } from '../sdk/plugin.js';

/** What lies here was compiled against this SDK, so its shape and its imports need no checks. */
const OWN_CODE = new URL('../..', import.meta.url).href;
const isOwn = (url: string): boolean => url.startsWith(OWN_CODE);

/** Imports plugin modules, given by URL so that every thread finds the same ones. */
export async function importPlugins(urls: readonly string[]): Promise<Plugin[]> {
  if (!urls.every((url) => isOwn(url) || findsThisSdk(url)))
    module.register('./sdk-hook.js', import.meta.url);
  // One at a time: jest, in which the conformance kit may run, cannot link shared modules at once.
  const plugins: Plugin[] = [];
  for (const url of urls) plugins.push(await importPlugin(url));
  return plugins;
}

async function importPlugin(url: string): Promise<Plugin> {
  const exports = (await import(url).catch((thrown: unknown) => {
    const advice = /\.[cm]?ts$/.test(url) ? '. Compile it, and name the JavaScript file' : '';
    const message = `plugin ${url} did not load: ${messageOf(thrown)}${advice}`;
    throw new NetkilnError('INVALID_PLUGIN', message);
  })) as { default?: unknown };
  if (isOwn(url)) return exports.default as Plugin;
  const { checkPluginShape } = await import('./plugin-schema.js');
  return checkPluginShape(exports.default, url);
}

/** The hook costs a thread, so it is only for a module that would find another SDK or none. */
function findsThisSdk(url: string): boolean {
  const sdkFrom = (from: string): string => module.createRequire(from).resolve('netkiln/sdk');
  try {
    return sdkFrom(url) === sdkFrom(import.meta.url);
  } catch {
    return false;
  }
}
