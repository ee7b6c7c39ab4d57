// The engine's writes on plain objects: what an index must hold after a series of calls.
import { expect } from 'vitest';
import { open, steady } from '../engines.mjs';

export const WORDS = 'rye oat wheat spelt barley millet bread loaf'.split(' ');

/** A random write, as `[method, argument]`. */
export function randomWrite({ pick, some, below }) {
  const spec = () => ({
    type: pick(['post', 'page']),
    base: below(12),
    path: pick(['title', 'body']),
    text: some(1, 5, () => pick(WORDS)).join(' '),
    ...(below(2) && { attributes: { n: below(5) } }),
  });
  const selector = () => {
    const { type, base, path } = spec();
    return pick([
      { type, base },
      { type, base, path },
      { base },
      { base, version: 1 + below(3) },
      { type, path, version: 2 },
    ]);
  };
  return pick([
    () => ['add', spec()],
    () => ['replace', spec()],
    () => ['replace', spec()],
    () => ['addMany', some(1, 9, spec)],
    () => ['remove', selector()],
  ])();
}

/** The model is a list of documents, each with its record's attributes. */
export function applyWrite(documents, [method, argument]) {
  if (method === 'addMany')
    return argument.reduce((all, spec) => applyWrite(all, ['add', spec]), documents);
  if (method === 'remove')
    return documents.filter(
      (d) => !Object.entries(argument).every(([key, value]) => d[key] === value),
    );
  const { type, base, path } = argument;
  const inRecord = (d) => d.type === type && d.base === base;
  const highest = Math.max(
    0,
    ...documents.filter((d) => inRecord(d) && d.path === path).map((d) => d.version),
  );
  const attributes = argument.attributes ?? documents.find(inRecord)?.attributes ?? {};
  const replaced = (d) =>
    method === 'replace' && inRecord(d) && d.path === path && d.version === highest;
  return [...documents.filter((d) => !replaced(d)), { ...argument, version: highest + 1 }].map(
    (d) => (inRecord(d) ? { ...d, attributes } : d),
  );
}

export const linesOf = (documents) =>
  documents
    .map(({ type, base, path, version, text, attributes }) =>
      JSON.stringify([type, base, path, version, text, attributes]),
    )
    .sort();

/** What an engine holds, as its searches show it. */
export async function contentsOf(engine) {
  const { results } = await engine.search(WORDS.join(' '), { limit: 10_000, cache: false });
  return linesOf(
    results.flatMap((result) =>
      Object.values(result.subDocs).map((subDoc) => ({
        ...result,
        ...subDoc,
        text: subDoc.snippet.text,
      })),
    ),
  );
}

/** The engine is sound, and ranks as one that was given these documents afresh. */
export async function expectToHold(engine, documents) {
  expect(await contentsOf(engine)).toEqual(linesOf(documents));
  expect((await engine.check()).problems).toEqual([]);
  const fresh = await open();
  await fresh.addMany(documents.map(({ version, ...spec }) => spec));
  const ranking = async (which) => {
    const { results, facets } = steady(
      await which.search('rye bread', { facets: ['n'], limit: 100 }),
    );
    return [results.map(({ type, base, score }) => [type, base, score]), facets];
  };
  expect(await ranking(engine)).toEqual(await ranking(fresh));
}
