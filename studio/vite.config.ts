import { defineConfig } from 'vite';

export default defineConfig({
  base: '/',
  logLevel: 'warn',
  build: {
    outDir: '../dist/studio',
    license: { fileName: 'THIRD-PARTY-NOTICES.md' },
    emptyOutDir: true,
    // The studio's Content-Security-Policy allows no data: URL.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: {
      input: { studio: 'index.html', graphiql: 'graphiql/index.html' },
      // React's "use client" marks mean nothing in a page with no server side.
      onLog: (level, log, report) => {
        if (log.code !== 'MODULE_LEVEL_DIRECTIVE') report(level, log);
      },
    },
  },
  // For `vite studio`, beside a server on its usual port.
  server: {
    proxy: {
      '^/(graphql|healthz|circuits|runs|studies)': { target: 'http://localhost:4000', ws: true },
    },
  },
});
