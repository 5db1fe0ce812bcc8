/** The house, top to bottom. A folder imports only from the rows below its own. */
const ROWS = [
  ['src/cli'],
  ['src/server', 'src/testing'],
  ['src/resolvers'],
  ['src/schema'],
  ['src/services'],
  ['src/queue'],
  ['src/storage'],
  ['src/engine'],
  ['plugins', 'src/problems'],
  ['src/sdk'],
  ['src/algorithms', 'src/formats', 'src/render'],
  ['src/domain'],
];

const within = (folders) => `^(${folders.join('|')})/`;

const layers = ROWS.flatMap((row, depth) =>
  row.flatMap((folder) => {
    const others = ROWS.slice(0, depth + 1)
      .flat()
      .filter((other) => other !== folder);
    return {
      name: `layer-${folder.replace('src/', '')}`,
      severity: 'error',
      from: { path: within([folder]) },
      to: { path: within([...others, 'bench', 'scripts', 'studio', 'test']) },
    };
  }),
);

module.exports = {
  forbidden: [
    ...layers,
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'core-knows-no-plugin',
      severity: 'error',
      from: { path: '^src/', pathNot: within(['src/cli', 'src/testing']) },
      to: { path: '^plugins/' },
    },
    {
      name: 'engine-knows-no-api-or-database',
      severity: 'error',
      from: {
        path: within(ROWS.slice(ROWS.findIndex((row) => row.includes('src/engine'))).flat()),
      },
      to: { path: 'node_modules/(graphql|type-graphql|@apollo|kysely|better-sqlite3|express)' },
    },
    {
      name: 'studio-speaks-only-graphql',
      severity: 'error',
      from: { path: '^studio/' },
      to: { path: within(['src', 'plugins']) },
    },
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
