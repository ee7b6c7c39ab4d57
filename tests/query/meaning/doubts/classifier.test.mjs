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

test('a name that is only a part of a word in lower case is still a name', async () => {
  const embed = (texts) => texts.map(() => NAME.weights);
  const engine = await open({ semantic: { model: 'all-MiniLM-L6-v2', embed } });
  await fill(engine, { kitchen: 'our kitchen', other: 'Wei Zhang' });
  await engine.embedded();
  expect(await found(engine, 'chen')).toEqual(['kitchen']);
});

test('where a name is left out as a stranger, so is what is less similar', async () => {
  const length = Math.hypot(...NAME.weights);
  const name = NAME.weights.map((weight) => weight / length);
  // These two axes are made to stand at right angles to the names' direction.
  const across = (i, j) => {
    const vector = name.map((_, at) => (at === i ? name[j] : at === j ? -name[i] : 0));
    return vector.map((x) => x / Math.hypot(name[i], name[j]));
  };
  const [phrase, thing] = [across(0, 1), across(2, 3)];
  const near = (similarity, rest) =>
    phrase.map((x, at) => similarity * x + Math.sqrt(1 - similarity ** 2) * rest[at]);
  const foundIf = async (similarityOfName) => {
    const vectors = {
      nurse: phrase,
      Hassan: near(similarityOfName, name),
      desk: near(0.33, thing),
    };
    const embed = (texts) => texts.map((text) => vectors[text]);
    const engine = await open({ semantic: { model: 'all-MiniLM-L6-v2', embed } });
    await fill(engine, { person: 'Hassan', thing: 'desk' });
    await engine.embedded();
    return found(engine, 'nurse');
  };
  expect(await foundIf(0.3)).toEqual(['thing']);
  expect(await foundIf(0.36)).toEqual([]);
  expect(await foundIf(0.42)).toEqual(['person', 'thing']);
});
