import { defineConfig } from 'vite';

export default defineConfig({
  base: '/',
  logLevel: 'warn',
  build: {
    outDir: '../dist/studio',
    license: { fileName: 'THIRD-PARTY-NOTICES.md' },
    emptyOutDir: true,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: {
      input: { graphiql: 'graphiql/index.html' },
      // React's "use client" marks mean nothing in a page with no server side.
      onLog: (level, log, report) => {
        if (log.code !== 'MODULE_LEVEL_DIRECTIVE') report(level, log);
      },
    },
  },
});
