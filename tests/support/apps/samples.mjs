import { onTestFinished } from 'vitest';
import { createEngine, localModel } from '../../../src/create-engine';
import { newDb, open } from '../engines.mjs';
import { blocksOf, bodyOf, DOC_FILES, expectAnswer } from './docs.mjs';

const AsyncFunction = (async () => {}).constructor;

export const NODE_SAMPLES = DOC_FILES.flatMap(blocksOf).filter(({ side }) => side === 'node');

export const needsModel = (sample) => 'model' in sample;

/** Samples leave their engines open, and the timers of those would run into later tests' fake clocks. */
async function createForTest(options) {
  const engine = await createEngine(options);
  onTestFinished(() => engine.close());
  return engine;
}

/** Runs one of the manual's samples for Node, and compares its answer. */
export async function expectSampleToHold(sample) {
  const db = await newDb('replicaSet');
  const given = { createEngine: createForTest, localModel, db, engine: await open({ db }) };
  const body = new AsyncFunction(...Object.keys(given), `{${bodyOf(sample)}} return 'ran';`);
  const answer = await body(...Object.values(given));
  expectAnswer(answer, sample.answer ?? { value: 'ran', isWhole: true });
}
