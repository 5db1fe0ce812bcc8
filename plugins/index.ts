/** The built-in plugins, by URL. They are loaded exactly as a third party's are. */
export const BUILT_IN_PLUGINS: readonly string[] = ['aggregators', 'partition'].map(
  (folder) => new URL(`${folder}/index.js`, import.meta.url).href,
);
