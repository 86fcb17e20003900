import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  test: {
    include: ['**/*.test.ts'],
    exclude: ['**/node_modules', '**/dist'],
    globalSetup: ['prisma/test/global-setup.ts'],
    // By default one core is left idle, which on two is half of the machine.
    maxWorkers: Math.min(availableParallelism(), 8),
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
