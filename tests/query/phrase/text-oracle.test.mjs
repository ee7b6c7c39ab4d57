import { expect, test } from 'vitest';
import { readWordNet } from '../../../bench/speed/wordnet';
import { LANGUAGES } from '../../../src/analysis/languages/languages';
import { stopWords } from '../../../src/analysis/languages/stop-words';
import { found, newDb, open } from '../../support/engines.mjs';
import { random, SOAK } from '../../support/random.mjs';

const WORDS = {
  german:
    'Haus Häuser Hauses Kind Kinder Kindern laufen läuft schön schöne schönsten Buch Bücher Stadt Städte der die und für über nicht',
  french:
    'cheval chevaux maison maisons chanter chantait chantées grand grande été élève élèves rapide rapidement le la des et même à',
  spanish:
    'canción canciones niño niños niña correr corriendo ciudad ciudades rápido rápidamente libro libros el los y más también',
  russian:
    'книга книги книгами город города городе красивое красивая читать читали дом дома новые и в не на что',
  swedish:
    'bil bilen bilarna hus husen springa springer vacker vackra stad staden och att på är för',
};

function textsIn(language, { pick, some }) {
  if (language !== 'english') {
    const words = WORDS[language].split(' ');
    return some(300, 300, () =>
      some(2, 8, () => pick(words) + pick([' ', ' ', ' ', ', ', '-', '. '])).join(''),
    );
  }
  const items = readWordNet();
  return some(3000, 3000, () => pick(items).text);
}

function phraseFrom(texts, { pick, some, below }) {
  const run = (length) => {
    const words = pick(texts).replaceAll('"', '').split(' ');
    const start = below(words.length);
    return words.slice(start, start + length).join(' ');
  };
  const makers = [
    () => run(1),
    () => run(1),
    () => run(3),
    () => `"${run(2)}"`,
    () => `-${run(1)}`,
    () => `-"${run(2)}"`,
    () => `${run(1)}-${run(1)}`,
    () => `"${run(2).slice(1)}" ${run(1)}`.toUpperCase(),
  ];
  return some(1, 3, () => pick(makers)()).join(' ');
}

test.each(['english', ...Object.keys(WORDS)])(
  'exact finds what $text finds, in %s',
  async (language) => {
    const source = random(language.length);
    const texts = textsIn(language, source);
    const collection = (await newDb()).collection('texts');
    await collection.insertMany(texts.map((text, _id) => ({ _id, text })));
    await collection.createIndex({ text: 'text' }, { default_language: language });
    const engine = await open({ language });
    await engine.addMany(texts.map((text, base) => ({ base, text })));

    const count = 600 * SOAK;
    const differing = [];
    let answered = 0;
    for (let i = 0; i < count; i++) {
      const phrase = phraseFrom(texts, source);
      const theirs = (await collection.distinct('_id', { $text: { $search: phrase } })).sort();
      if (theirs.length > 0) answered++;
      if (`${await found(engine, phrase, { exact: true, limit: texts.length })}` !== `${theirs}`)
        differing.push(phrase);
    }
    expect(answered).toBeGreaterThan(count / 2);
    expect(differing.length, differing.join('\n')).toBeLessThanOrEqual(
      language === 'english' ? count / 100 : 0,
    );
  },
);

test('$text drops every stop word of ours', async () => {
  const collection = (await newDb()).collection('texts');
  await collection.createIndex({ text: 'text' });
  for (const $language of LANGUAGES) {
    const $search = [...stopWords($language), 'xyz'].join(' ');
    const plan = JSON.stringify(await collection.find({ $text: { $search, $language } }).explain());
    expect(plan, $language).toContain('"terms":["xyz"]');
  }
});
