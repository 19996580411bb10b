import react from '@vitejs/plugin-react';
import { defineConfig, type UserConfig } from 'vite';
import { language } from './scripts/language-plugin.js';
import { nodeWorker } from './scripts/node-worker-plugin.js';
import { offline, sharedWorker } from './scripts/site-plugins.js';

const shared = { target: 'es2023', license: { fileName: 'third-party-licences.md' } };

/** By mode. scripts/build.js builds the first three. */
const targets: Record<string, UserConfig> = {
  site: {
    base: './',
    plugins: [language(), react(), sharedWorker(), offline()],
    worker: { format: 'es', plugins: () => [language()] },
    build: {
      ...shared,
      outDir: 'dist/site',
      // Preloading adds links to the document, and a worker has none.
      modulePreload: {
        resolveDependencies: (_file, files, { hostId }) => (hostId.includes('worker') ? [] : files),
      },
      chunkSizeWarningLimit: 1200,
      rolldownOptions: { checks: { moduleLevelDirective: false } },
    },
  },
  browser: {
    publicDir: false,
    plugins: [language()],
    worker: { plugins: () => [language()] },
    build: {
      ...shared,
      outDir: 'dist/browser',
      lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' },
    },
  },
  node: {
    publicDir: false,
    plugins: [language(), nodeWorker()],
    // Development dependencies are bundled, so that the command starts from a few files, not hundreds.
    ssr: { noExternal: true, external: ['commander', 'open', 'sirv'] },
    build: {
      ...shared,
      outDir: 'dist/node',
      ssr: true,
      rolldownOptions: {
        input: { index: 'src/index.ts', cli: 'src/cli/main.ts' },
        // The worker's own build runs inside a plugin, and so looks like a slow one.
        checks: { bundlerTimings: false },
        output: {
          chunkFileNames: '[name]-[hash].js',
          // The minifier of webpack 5.114 drops one of zod's functions if it is given them unminified.
          // Lines stay short, since Node prints the line of an uncaught error.
          minify: {
            compress: true,
            mangle: { keepNames: { class: true, function: false } },
            codegen: { removeWhitespace: false },
          },
        },
      },
    },
  },
  // One script, which the library for Node holds as text.
  'node-worker': {
    publicDir: false,
    plugins: [language()],
    ssr: { noExternal: true },
    build: {
      target: shared.target,
      write: false,
      minify: true,
      ssr: 'src/workers/worker-node.ts',
      rolldownOptions: { output: { format: 'cjs', codeSplitting: false } },
    },
  },
};

export default defineConfig(({ mode }) => ({
  // The package's main file is UMD, which does not bundle.
  resolve: {
    alias: {
      'jsonc-parser': 'jsonc-parser/lib/esm/main.js',
      ...(['node', 'node-worker', 'browser', 'test'].includes(mode)
        ? {}
        : { '#spawn': '/src/editor/spawn-site.ts' }),
    },
  },
  ...(targets[mode] ?? targets.site),
}));
