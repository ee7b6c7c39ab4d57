import { expect, test } from 'vitest';
import { localModel } from '../../../../src/create-engine';
import { chancesOf, UNKNOWN_CHANCES } from '../../../../src/query/meaning/doubts/classifier';
import { NAME } from '../../../../src/query/meaning/doubts/minilm-weights';
import { fill, found, open } from '../../../support/engines.mjs';

test('only vectors of the model that the classifiers have learnt from are classified', () => {
  const isClassified = (model, length) =>
    chancesOf(new Float32Array(length), model) !== UNKNOWN_CHANCES;
  expect(isClassified(localModel().model, 384)).toBe(true);
  expect(isClassified('all-minilm-l6-v2', 384)).toBe(true);
  expect(isClassified('all-MiniLM-L6-v2', 128)).toBe(false);
  expect(isClassified('all-MiniLM-L12-v2', 384)).toBe(false);
});

test('only a short phrase is taken for a name, whatever its vector', async () => {
  const embed = (texts) => texts.map(() => NAME.weights);
  const engine = await open({ semantic: { model: 'all-MiniLM-L6-v2', embed } });
  await fill(engine, { novels: 'novels', other: 'Luis Rodriguez' });
  await engine.embedded();
  expect(await found(engine, 'garcia novels')).toEqual(['novels']);
  expect(await found(engine, 'garcia wrote several novels abroad')).toEqual(['novels', 'other']);
});
