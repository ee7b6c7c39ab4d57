import { expect, test } from 'vitest';
import { intercept, onBothStores, open, TINY } from '../../support/engines.mjs';
import {
  applyWrite,
  contentsOf,
  expectToHold,
  linesOf,
  randomWrite,
} from '../../support/oracles/model.mjs';
import { random, seeds } from '../../support/random.mjs';

class Injected extends Error {}

onBothStores('random writes, merges, reopenings and failures', (newStore) => {
  test.each(seeds(2))('leave what a plain model holds (seed %i)', async (seed) => {
    const source = random(seed);
    const faults = random(-seed);
    const store = await newStore();
    const tuning = { ...TINY, segmentRecords: 12, graceMillis: 300, idleMillis: 10 };
    let failing = false;
    // Any call may fail before it reaches the store, or lose its answer after.
    const flaky = intercept(store, async (_, call) => {
      const fault = failing ? faults.below(40) : -1;
      if (fault === 0) throw new Injected();
      const result = await call();
      if (fault === 1) throw new Injected();
      return result;
    });
    const engines = [
      await open({}, { store: flaky, tuning }),
      await open({}, { store: flaky, tuning }),
    ];
    const observer = await open({}, { store });
    let model = [];

    for (let step = 0; step < 150; step++) {
      const at = source.below(2);
      const write = randomWrite(source);
      const next = applyWrite(model, write);
      const chore = source.below(25);
      failing = true;
      const error = await (
        chore === 0 ? engines[at].reindex() : engines[at][write[0]](write[1])
      ).then(
        () => undefined,
        (thrown) => thrown,
      );
      if (chore === 1) await engines[at].close();
      failing = false;
      if (chore === 1) engines[at] = await open({}, { store: flaky, tuning });

      if (error) expect(error).toBeInstanceOf(Injected);
      const held = await contentsOf(observer);
      // An acknowledged write is there; a failed one is there wholly or not at all.
      if (chore !== 0 && (!error || `${held}` === `${linesOf(next)}`)) model = next;
      expect(held, `step ${step}`).toEqual(linesOf(model));
    }
    for (const engine of [...engines, observer]) await expectToHold(engine, model);
  });
});
