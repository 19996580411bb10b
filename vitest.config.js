import { defineConfig, mergeConfig } from 'vitest/config';
import viteConfig from './vite.config.ts';

export default mergeConfig(
  { resolve: viteConfig({ mode: 'test', command: 'serve' }).resolve },
  defineConfig({
    test: {
      include: ['tests/**/*.test.ts'],
      setupFiles: ['tests/support/setup.ts'],
      testTimeout: 60_000,
      maxWorkers: '100%',
    },
  }),
);
