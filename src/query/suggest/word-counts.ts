import { isOrdinary, STOP } from '../../analysis/word';
import { ByteReader } from '../../index/encoding/bytes';
import type { Reader } from '../../index/pages/reader';
import { compareStrings } from '../../model/value-order';
import { isUsable, type Source } from '../source';

/** A word, and in how many usable documents it is. */
export interface WordCount {
  token: string;
  documents: number;
  /** Documents by spelling; left out while the token is its only spelling. */
  spellings: Map<string, number> | undefined;
}

export function commonestSpelling({ token, spellings }: WordCount): string {
  if (!spellings) return token;
  return [...spellings].sort((a, b) => b[1] - a[1] || compareStrings(a[0], b[0]))[0][0];
}

const TERMS_AT_ONCE = 256;

/** For each document, the last word that was counted in it. */
let lastWord = new Float64Array(0);
let words = 0;

/** Counts a batch of terms. The terms of one token are adjacent, and share the documents they count. */
function countTerms(
  source: Source,
  terms: number[],
  stopWords: boolean,
): [number, number][] | undefined {
  const { vocabulary, reader, documents: columns } = source;
  const base = vocabulary.postingsStart(terms[0]);
  const bytes = reader.bytes(vocabulary.blob, base, vocabulary.postingsEnd(terms.at(-1)!));
  if (!bytes) return undefined;
  if (lastWord.length < columns.length >> 2) lastWord = new Float64Array(columns.length >> 2);
  const input = new ByteReader(bytes);
  const counts: [number, number][] = [];
  let previous: string | undefined;
  for (const term of terms) {
    const flags = vocabulary.flags(term);
    if (!isOrdinary(flags) || (!stopWords && flags & STOP)) continue;
    if (previous !== (previous = vocabulary.token(term))) words++;
    let count = 0;
    input.at = vocabulary.postingsStart(term) - base;
    for (let left = vocabulary.count(term), document = 0; left > 0; left--) {
      document += input.varint();
      input.varint();
      if (lastWord[document] === words) continue;
      lastWord[document] = words;
      if (isUsable(source, document)) count++;
    }
    if (count > 0) counts.push([term, count]);
  }
  return counts;
}

function* batchesOf(
  source: Source,
  terms: number[],
): Generator<{ source: Source; terms: number[] }> {
  const sameToken = (at: number): boolean =>
    at < terms.length &&
    source.vocabulary.token(terms[at]) === source.vocabulary.token(terms[at - 1]);
  for (let from = 0, to; from < terms.length; from = to) {
    for (to = from + TERMS_AT_ONCE; sameToken(to);) to++;
    yield { source, terms: terms.slice(from, to) };
  }
}

/** Counts the words that begin with `prefix`, over the documents that may be used. */
export async function countWords(
  sources: Source[],
  prefix: string,
  stopWords: boolean,
  reader: Reader,
): Promise<Map<string, WordCount>> {
  const ranges = await reader.settleEach(sources, ({ vocabulary }) =>
    vocabulary.startingWith(prefix),
  );
  const batches = sources.flatMap((source, at) => [...batchesOf(source, ranges[at])]);
  const totals = new Map<string, WordCount>();
  await reader.settleEach(batches, ({ source, terms }) => {
    for (const [term, documents] of countTerms(source, terms, stopWords) ?? []) {
      const token = source.vocabulary.token(term);
      const spelling = source.vocabulary.spelling(term) ?? token;
      let total = totals.get(token);
      if (!total) totals.set(token, (total = { token, documents: 0, spellings: undefined }));
      if (spelling !== token) total.spellings ??= new Map([[token, total.documents]]);
      total.spellings?.set(spelling, (total.spellings.get(spelling) ?? 0) + documents);
      total.documents += documents;
    }
  });
  return totals;
}
