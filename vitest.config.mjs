import { defineConfig } from 'vitest/config';
import { InstallsFirst } from './tests/support/sequencer.mjs';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.mjs'],
    globalSetup: 'tests/support/global-setup.mjs',
    // These only end a test that hangs; no test measures speed.
    testTimeout: 180_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 30_000, interval: 25 } },
    // Many tests wait for servers or timers, so there are more workers than a small machine has cores.
    maxWorkers: 3,
    sequence: { sequencer: InstallsFirst },
    // Loading the source anew for each file would take longer than most files' tests.
    isolate: false,
    restoreMocks: true,
  },
});
