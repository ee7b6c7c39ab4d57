import { expect, test } from 'vitest';
import { localModel } from '../../../../src/create-engine';
import { classifierFor } from '../../../../src/semantic/minilm/classifier';
import { NAME } from '../../../../src/semantic/minilm/weights';
import { fill, found, open } from '../../../support/engines.mjs';

test('only English vectors of the model that the classifiers have learnt from are classified', () => {
  const isClassified = (classify, length, language = 'english') =>
    classify?.(new Float32Array(length), { language }) !== undefined;
  expect(isClassified(localModel().classify, 384)).toBe(true);
  expect(isClassified(localModel().classify, 384, 'german')).toBe(false);
  expect(isClassified(localModel({ model: 'Xenova/all-MiniLM-L12-v2' }).classify, 384)).toBe(false);
  expect(isClassified(classifierFor('all-minilm-l6-v2'), 384)).toBe(true);
  expect(isClassified(classifierFor('all-MiniLM-L6-v2'), 128)).toBe(false);
});

async function withHook(classify, options) {
  const embed = (texts) => texts.map((text) => (text === 'Parka' ? [1, 0] : [1, 2]));
  const engine = await open({ semantic: { model: 'own', embed, classify }, ...options });
  await fill(engine, { coat: 'Parka' });
  await engine.embedded();
  return engine;
}

test("a model's own hook tells nonsense, and a wrong answer of it is named", async () => {
  const says = (nonsense) => withHook(() => ({ name: 0, nonsense }), { language: 'de' });
  expect(await found(await says(0), 'herbstjacke')).toEqual(['coat']);
  expect(await found(await says(1), 'herbstjacke')).toEqual([]);
  await expect((await says('yes')).search('herbstjacke')).rejects.toThrow('semantic.classify');
});

test.each([
  ['herbstjacke', 'de'],
  ['Warme Jacke', 'de'],
  ['Winter Jackets', 'en'],
])('without a hook, %j is neither nonsense nor a name in %s', async (phrase, language) => {
  expect(await found(await withHook(undefined, { language }), phrase)).toEqual(['coat']);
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
