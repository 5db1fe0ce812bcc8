const urlOf = (folder: string): string => new URL(`${folder}/index.js`, import.meta.url).href;

const FOLDERS = [
  'aggregators',
  'partition',
  'floorplan',
  'place',
  'route',
  'macro-route',
  'compact',
  'size',
  'synthesize',
  'pipeline',
  'gate-matrix',
];

/** The built-in plugins, by URL. They are loaded exactly as a third party's are. */
export const BUILT_IN_PLUGINS: readonly string[] = FOLDERS.map(urlOf);

/** Only those that one problem uses, for a command that should start fast. */
export function builtInsFor(problem: string): string[] {
  return ['aggregators', problem].map(urlOf);
}
