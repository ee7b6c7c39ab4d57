import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.mjs'],
    globalSetup: 'tests/support/global-setup.mjs',
    // These only end a test that hangs; no test measures speed.
    testTimeout: 180_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 30_000, interval: 25 } },
    maxWorkers: 2,
  },
});
