import { expect, test } from 'vitest';
import { packRow, unpackRow } from '../../src/live/packed-row';
import { recordId } from '../../src/model/doc-id';
import { open } from '../support/engines.mjs';

async function resultsOf(phrase) {
  const engine = await open();
  for (const base of [7, 'a-%b']) {
    await engine.add({
      type: 'x-y',
      base,
      path: 'title',
      text: 'Rye bread',
      attributes: { sold: 3 },
    });
    await engine.add({
      type: 'x-y',
      base,
      path: 'a.b',
      text: `${'Oats. '.repeat(99)}Rye and more rye`,
    });
  }
  const options = {
    browse: true,
    title: true,
    excerpt: true,
    boost: [{ attribute: 'sold', pivot: 7 }],
  };
  return (await engine.search(phrase, options)).results;
}
const pack = (result) =>
  JSON.parse(JSON.stringify(packRow(recordId(result.type, result.base), result)));

test.each(['', 'rye bre', '"rye bread" oat'])(
  'the results of %j come back whole',
  async (phrase) => {
    const results = await resultsOf(phrase);
    expect(results).toHaveLength(2);
    for (const result of results) {
      const { phraseHash, queried } = result;
      expect(unpackRow(...pack(result), { phraseHash, queried }, {})).toEqual(result);
    }
  },
);

test('a row has the same content while a word is typed', async () => {
  const contents = [];
  for (const phrase of ['', 'br', 'bread']) contents.push(pack((await resultsOf(phrase))[0])[0]);
  expect(contents.slice(1)).toEqual([contents[0], contents[0]]);
});
