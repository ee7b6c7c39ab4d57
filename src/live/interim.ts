import { parseDocId, recordId, subDocKey } from '../model/doc-id';
import { loosely } from '../model/loose-text';
import { phraseHash } from '../model/phrase-hash';
import { decodeBase, type ValueFactory } from '../model/values/values';
import type { CommonTerm, SearchOptions, SearchResult } from '../types';

/** A guess cannot honour what narrows a search, and a wrong guess is worse than none. */
export function canGuess(
  { filter, refine, near, distinct, group, excludes, types, paths, offset, match }: SearchOptions,
  phrase: string,
): boolean {
  const filtered = Object.keys({ ...filter, ...refine }).length > 0;
  return !(
    filtered ||
    near ||
    distinct ||
    group ||
    excludes?.length ||
    types ||
    paths ||
    offset ||
    match === 'all' ||
    (match === 'most' && /\S\s+\S/.test(phrase)) ||
    /["“”:]|(^|\s)-/.test(phrase)
  );
}

/** A word of the phrase counts in full, and one that its last word begins counts half. */
function scoreOf(token: string, words: string[]): number {
  if (words.includes(token)) return 1;
  return words.length > 0 && token.startsWith(words[words.length - 1]) ? 0.5 : 0;
}

/** A client's first guess at the results, from the common terms that it has. */
export function guessResults(
  phrase: string,
  options: SearchOptions,
  terms: CommonTerm[],
  make: ValueFactory,
): Map<string, SearchResult> {
  if (!canGuess(options, phrase)) return new Map();
  const words: string[] = loosely(phrase).match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
  const shared = { phraseHash: phraseHash(phrase), queried: new Date(), interim: true };
  const results = new Map<string, SearchResult>();
  for (const { token, documents } of terms) {
    const score = scoreOf(loosely(token), words);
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
