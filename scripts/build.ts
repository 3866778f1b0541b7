import fs from 'node:fs';
import { builtinModules } from 'node:module';
import { build } from 'vite';
import { writeEpsgTable } from './epsg-table.ts';
import { writeNotices } from './notices.ts';

// The desktop tests also run on Electron 25, so everything is built for its Node 18 and Chrome 114.

const programs: Record<string, string> = {
  pilotplan: 'src/cli/launcher.ts',
  cli: 'src/cli/main.ts',
  worker: 'src/worker/main.ts',
  thread: 'src/optimize/run/thread.ts',
  'check-thread': 'src/worker/check-thread.ts',
  'electron-main': 'electron/main.ts',
  'electron-preload': 'electron/preload.ts',
  'electron-backend': 'electron/backend.ts',
  'electron-worker': 'electron/worker.ts',
};

fs.rmSync('dist', { recursive: true, force: true });
writeEpsgTable('src/exchange/import/coordinates/epsg-table.json');

await build({
  configFile: false,
  logLevel: 'warn',
  root: 'app',
  base: './',
  build: {
    outDir: '../dist/app',
    emptyOutDir: false,
    target: 'chrome114',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
    license: { fileName: 'licences.json' },
    // "use client" marks React components for servers; it means nothing in a page.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
});

// One at a time, so that they share no file: a sandboxed preload script can load no other.
for (const [name, entry] of Object.entries(programs)) {
  await build({
    configFile: false,
    logLevel: 'warn',
    ssr: { noExternal: true },
    build: {
      ssr: entry,
      outDir: 'dist',
      emptyOutDir: false,
      target: 'node18',
      license: { fileName: `${name}.licences.json` },
      rolldownOptions: {
        external: ['electron', 'better-sqlite3', 'bufferutil', 'utf-8-validate', ...builtinModules],
        output: { format: 'cjs', entryFileNames: `${name}.cjs`, chunkFileNames: `${name}-[name].cjs` },
      },
    },
  });
}

writeNotices(['dist/app/licences.json', ...Object.keys(programs).map((name) => `dist/${name}.licences.json`)]);
fs.chmodSync('dist/pilotplan.cjs', 0o755);
