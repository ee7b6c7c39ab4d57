import { parseDocId, recordId, subDocKey } from '../model/doc-id';
import { phraseHash } from '../model/phrase-hash';
import { decodeBase, type ValueFactory } from '../model/values/values';
import type { CommonTerm, SearchOptions, SearchResult } from '../types';

const loosely = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');

/** A guess cannot honour these, and a wrong guess is worse than none. */
function narrows(
  { filter, refine, distinct, excludes, types, paths, offset, match }: SearchOptions,
  phrase: string,
): boolean {
  const filtered = Object.keys({ ...filter, ...refine }).length > 0;
  return Boolean(
    filtered ||
    distinct ||
    excludes?.length ||
    types ||
    paths ||
    offset ||
    match === 'all' ||
    (match === 'most' && /\S\s+\S/.test(phrase)) ||
    /["“”]|(^|\s)-/.test(phrase),
  );
}

/** A client's first guess at the results, from the common terms that it has. */
export function guessResults(
  phrase: string,
  options: SearchOptions,
  terms: CommonTerm[],
  make: ValueFactory,
): Map<string, SearchResult> {
  if (narrows(options, phrase)) return new Map();
  const words: string[] = loosely(phrase).match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
  const shared = { phraseHash: phraseHash(phrase), queried: new Date(), interim: true };
  const results = new Map<string, SearchResult>();
  for (const { token, documents } of terms) {
    const word = loosely(token);
    const score = words.includes(word)
      ? 1
      : words.length > 0 && word.startsWith(words[words.length - 1])
        ? 0.5
        : 0;
    for (const { docId, pos } of score > 0 ? documents : []) {
      const { type, base, path, version } = parseDocId(docId);
      const id = recordId(type, base);
      const result = results.get(id) ?? {
        ...shared,
        type,
        base: decodeBase(base, make),
        score: 0,
        reasons: [],
        attributes: {},
        subDocs: {},
      };
      const snippet = { text: token, matches: [[0, token.length] as [number, number]] };
      const subDoc = (result.subDocs[subDocKey(path, version)] ??= {
        docId,
        path,
        version,
        score: 0,
        hits: [],
        snippet,
      });
      subDoc.hits.push({ indexName: 'fullword', token, pos });
      subDoc.score += score;
      result.score += score;
      results.set(id, result);
    }
  }
  return new Map(
    [...results].sort((a, b) => b[1].score - a[1].score).slice(0, options.limit ?? 20),
  );
}
