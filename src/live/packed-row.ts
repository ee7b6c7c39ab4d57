// Every keystroke sends a page of results, so a row travels as arrays, without what a client can work
// out. Its texts and attributes are apart: the next keystroke mostly finds the same, and need not
// send them again.

import { docId, parseRecordId, subDocKey } from '../model/doc-id';
import { decodeBase, type ValueFactory } from '../model/values/values';
import type { AttributeValue, Hit, Reason, SearchResult, Snippet } from '../types';
import { nested } from './nested';
import type { PageDocument } from './wire';

export type RowContent = [
  recordId: string,
  attributes: [string, AttributeValue][],
  texts: string[],
];

/** The place of its text in the content, its marks' offsets, and where a passage starts and whether more follows. */
type PackedSnippet = [text: number, marks: number[], start?: number, more?: boolean];
type PackedHit = [pos: number, token: string, indexName?: string];
type PackedReason = [
  query: string,
  kind: Reason['kind'],
  rarity: number,
  score: number,
  /** A boost's `factor`, or meaning's `similarity`. */
  detail?: number,
];
type PackedDocument = [
  path: string,
  version: number,
  score: number,
  hits: PackedHit[],
  snippet: PackedSnippet,
];
export type RowMatch = [
  score: number,
  reasons: PackedReason[],
  documents: PackedDocument[],
  title: PackedSnippet | 0,
  excerpt: PackedSnippet | 0,
  rare?: Pick<SearchResult, 'distance' | 'pinned'>,
];

/** The content is left out if the client has said that it knows the digest. */
export type PackedRow = [digest: string, match: RowMatch, content?: RowContent];

/** One run of a search. Each row is a field, which `order` names, so Meteor sends only those that change. */
export type PackedPage = Omit<PageDocument, 'facets'> & {
  facets: [name: string, counts: [value: AttributeValue, count: number][]][];
  shared: Pick<SearchResult, 'phraseHash' | 'queried'> | null;
  /** The server's default page size, and the largest that it allows. */
  sizes: [usual: number, most: number];
} & Record<`r${number}`, PackedRow>;

const USUAL_INDEXER = 'fullword';

/** Scores have single precision, which nine digits keep. */
const short = (score: number): number => Number(score.toPrecision(9));

export function packFacets(facets: PageDocument['facets']): PackedPage['facets'] {
  return facets.map(([name, counts]) => [name, counts.map(({ value, count }) => [value, count])]);
}

export function unpackFacets(facets: PackedPage['facets']): PageDocument['facets'] {
  return facets.map(([name, counts]) => [name, counts.map(([value, count]) => ({ value, count }))]);
}

export function packRow(recordId: string, result: SearchResult): [RowContent, RowMatch] {
  const { score, reasons, attributes, subDocs, title, excerpt, distance, pinned } = result;
  const snippets = [title, excerpt, ...Object.values(subDocs).map(({ snippet }) => snippet)];
  // Sorted, they are the same whichever documents matched.
  const texts = [...new Set(snippets.flatMap((snippet) => snippet?.text ?? []))].sort();
  const places = new Map(texts.map((text, i) => [text, i]));
  const packSnippet = ({ text, matches, passage }: Snippet): PackedSnippet =>
    passage
      ? [places.get(text)!, matches.flat(), passage.start, passage.more]
      : [places.get(text)!, matches.flat()];
  const packHit = ({ pos, token, indexName }: Hit): PackedHit =>
    indexName === USUAL_INDEXER ? [pos, token] : [pos, token, indexName];
  const packReason = ({ query, kind, rarity, score, factor, similarity }: Reason): PackedReason => {
    const detail = factor ?? similarity;
    return detail === undefined
      ? [query, kind, rarity, short(score)]
      : [query, kind, rarity, short(score), detail];
  };
  const documents = Object.values(subDocs).map(
    ({ path, version, score, hits, snippet }): PackedDocument => [
      path,
      version,
      short(score),
      hits.map(packHit),
      packSnippet(snippet),
    ],
  );
  const match: RowMatch = [
    short(score),
    reasons.map(packReason),
    documents,
    title ? packSnippet(title) : 0,
    excerpt ? packSnippet(excerpt) : 0,
  ];
  const rare = { ...(distance !== undefined && { distance }), ...(pinned && { pinned }) };
  if (Object.keys(rare).length > 0) match.push(rare);
  return [[recordId, Object.entries(attributes), texts], match];
}

export function unpackRow(
  [recordId, attributes, texts]: RowContent,
  [score, reasons, documents, title, excerpt, rare]: RowMatch,
  shared: NonNullable<PackedPage['shared']>,
  make: ValueFactory,
): SearchResult {
  const { type, base } = parseRecordId(recordId);
  const snippetOf = ([text, marks, start, more = false]: PackedSnippet): Snippet => ({
    text: texts[text],
    matches: Array.from({ length: marks.length / 2 }, (_, i) => [marks[2 * i], marks[2 * i + 1]]),
    ...(start !== undefined && { passage: { start, more } }),
  });
  const subDocs = documents.map(([path, version, score, hits, snippet]) => [
    subDocKey(path, version),
    {
      docId: docId(type, base, path, version),
      path,
      version,
      score: Math.fround(score),
      hits: hits.map(([pos, token, indexName = USUAL_INDEXER]) => ({ indexName, token, pos })),
      snippet: snippetOf(snippet),
    },
  ]);
  return {
    ...shared,
    type,
    base: decodeBase(base, make),
    score: Math.fround(score),
    reasons: reasons.map(([query, kind, rarity, score, detail]) => ({
      query,
      kind,
      rarity,
      score: Math.fround(score),
      ...(detail !== undefined && { [kind === 'boost' ? 'factor' : 'similarity']: detail }),
    })),
    attributes: nested(attributes),
    interim: false,
    subDocs: Object.fromEntries(subDocs),
    ...(title !== 0 && { title: snippetOf(title) }),
    ...(excerpt !== 0 && { excerpt: snippetOf(excerpt) }),
    ...rare,
  };
}
