import { expect, test } from 'vitest';
import { installModelPackage } from '../../../../scripts/model';
import { localModel } from '../../../../src/create-engine';
import { chancesOf, UNKNOWN_CHANCES } from '../../../../src/query/meaning/doubts/classifier';
import { NAME } from '../../../../src/query/meaning/doubts/minilm-weights';
import { fill, found, open, steady } from '../../../support/engines.mjs';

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

const RECORDS = {
  maria: 'Maria Gonzalez',
  luis: 'Luis Rodriguez',
  david: 'David Miller',
  ronald: 'Ronald Schmidt',
  anna: { name: 'Anna Chen', job: 'attorney' },
  couch: 'Velvet Couch',
  skillet: 'Cast Iron Skillet',
  leash: 'Dog Leash',
  poppy: 'Poppy Seeds',
  shots: {
    title: 'Canine vaccination schedule',
    body: 'Rabies and parvo boosters are due yearly.',
  },
  espresso: { title: 'Espresso Machine', body: 'It pulls two shots at once, with a sigh.' },
  raj: 'Raj Patel',
};
const NAMES = [
  'gonzalez',
  'garcia',
  'donald',
  'mueller',
  'david brown',
  'who is garcia',
  'Jane Doe',
  'singh',
];
const NONSENSE = ['blorfle', 'snibnar vroop', 'ooiuyaq', 'the zibble of wugs'];
const SYNONYMS = {
  'when should my dog get shots': 'shots',
  sofa: 'couch',
  'Frying Pan': 'skillet',
  puppy: 'leash',
  Puppy: 'leash',
  lawyer: 'anna',
};

test(
  'with the real model, names and nonsense add no strangers, and other words find their synonyms',
  { timeout: 300_000 },
  async () => {
    await installModelPackage();
    const engine = await open({ semantic: localModel() });
    await fill(engine, RECORDS);
    await engine.embedded();
    for (const phrase of NAMES) {
      const byWords = await engine.search(phrase, { semantic: false });
      expect(steady(await engine.search(phrase)), phrase).toEqual(steady(byWords));
    }
    for (const phrase of NONSENSE) expect(await found(engine, phrase), phrase).toEqual([]);
    for (const [phrase, base] of Object.entries(SYNONYMS)) {
      expect(await found(engine, phrase), phrase).toContain(base);
    }
    expect(await found(engine, 'garcia', { semantic: true })).toContain('luis');
  },
);
