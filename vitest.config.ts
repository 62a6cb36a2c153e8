import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // By default one core is left idle, which on two is half.
    maxWorkers: availableParallelism(),
    // Generous, since they guard against hangs and measure nothing. A hook may have to compile SQLite.
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
});
