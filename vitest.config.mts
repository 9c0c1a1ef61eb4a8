import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/editor/**'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    // By default one core is left free, which on a two-core machine doubles the time.
    maxWorkers: '100%',
  },
});
