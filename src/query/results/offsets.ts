import { wordsAt, type WordToken } from '../../analysis/analyse';
import { chunksOf } from '../../analysis/chunks';
import { lettersOf, NAME, spanOf } from '../../analysis/word';
import type { Pacer } from '../../async/pacer';
import { readEach } from '../../index/pages/missing-pages';
import { documentTokens } from '../../indexers/document-tokens';
import type { StoredDocument } from '../../model/record';
import type { MatchKind } from '../../types';
import type { Token } from '../../types/indexer';
import type { Language } from '../../types/language';
import type { SegmentContext } from '../context/segment-context';
import type { Alternative } from '../match/clause';
import type { Finding } from '../match/query';

/** The words of one occurrence, with their offsets in the text. */
export type Occurrence = Required<Token>[];

/** As for a `SpanVisitor`. */
interface Span {
  first: number;
  last: number;
  end: number;
}

/**
 * A word can be in a long text a million times, and its first occurrences say as much as all. So
 * only this many positions are located for one finding, and about this many for one document.
 */
const POSITIONS_PER_FINDING = 2000;
const POSITIONS_PER_DOCUMENT = 20_000;

/** How many characters are searched for the end of a word. */
const LONGEST_WORD = 200;

function spansOf({ postings }: Finding, budget: number): Span[] {
  const spans: Span[] = [];
  let left = budget;
  const add = (first: number, last: number, end: number): void => {
    if (left > 0) spans.push({ first, last, end });
    left -= Math.max(1, end - first);
  };
  readEach(postings, ([list, posting]) => {
    if (left > 0) list.visitSpans?.(posting, left, add);
  });
  return spans;
}

/** The words at the spans' positions. The text is analysed only as far as the last of them. */
async function wordsOf(
  { text, language }: StoredDocument,
  spans: Span[][],
  pacer: Pacer,
): Promise<Map<number, WordToken[]>> {
  const wanted: number[] = [];
  for (const own of spans) {
    for (const { first, end } of own) for (let at = first; at < end; at++) wanted.push(at);
  }
  if (wanted.length > 1) wanted.sort((a, b) => a - b);
  const words = new Map<number, WordToken[]>();
  for (const position of wanted) words.set(position, []);
  const lastWanted = wanted.at(-1) ?? -1;
  let position = 0;
  for (const { start, text: chunk } of chunksOf(text)) {
    if (position > lastWanted) break;
    if (start > 0 && pacer.due()) await pacer.rest();
    const { tokens, positions } = wordsAt(chunk, language as Language, wanted, position);
    for (const token of tokens) {
      token.pos += start;
      token.end += start;
      // The analyser gives other words too, and a long text has millions.
      words.get(token.position)?.push(token);
    }
    position = positions;
  }
  return words;
}

function occurrenceOf(words: Map<number, WordToken[]>, kind: MatchKind, span: Span): Occurrence {
  const { first, last, end } = span;
  const occurrence: Occurrence = [];
  // A code that is written with spaces is one term, and several words of the text.
  for (let position = first; position < end;) {
    // A position can start a word, its first piece and a name. The span's length tells which.
    const fits = ({ word: { flags } }: WordToken): boolean =>
      position === last
        ? spanOf(flags) === end - last
        : !(flags & NAME) && position + spanOf(flags) <= last;
    const here = words.get(position) ?? [];
    const word = (kind === 'name' ? here.findLast(fits) : here.find(fits)) ?? here[0];
    if (!word) break;
    // A `near` match marks only its first and last word, and not the stop words between them.
    if (kind !== 'near' || position === first || position === last) {
      occurrence.push({ token: lettersOf(word.word), pos: word.pos, end: word.end });
    }
    position += spanOf(word.word.flags);
  }
  return occurrence;
}

/** Where an indexer's token ends, if it does not say. */
function endOf(text: string, { token, pos, end }: Token): number {
  if (end !== undefined && end > pos) return Math.min(end, text.length);
  const isVerbatim = text.slice(pos, pos + token.length).toLowerCase() === token.toLowerCase();
  if (isVerbatim) return pos + token.length;
  const word = /^[\p{L}\p{N}\p{M}]+/u.exec(text.slice(pos, pos + LONGEST_WORD));
  return Math.min(text.length, pos + (word?.[0].length ?? 1));
}

/** For postings without positions, their indexer cuts the text again. It does so once for all its tokens. */
async function tokenOccurrences(
  { text, language }: StoredDocument,
  alternatives: Alternative[],
  most: number,
  pacer: Pacer,
): Promise<Map<Alternative, Occurrence[]>> {
  const found = new Map<Alternative, Occurrence[]>();
  for (const indexer of new Set(alternatives.map((each) => each.indexer))) {
    const byToken = new Map<string, Occurrence[]>();
    for (const alternative of alternatives) {
      const { probe } = alternative;
      if (alternative.indexer !== indexer || !('token' in probe)) continue;
      if (!byToken.has(probe.token)) byToken.set(probe.token, []);
      found.set(alternative, byToken.get(probe.token)!);
    }
    if (byToken.size === 0) continue;
    for (const tokens of documentTokens(indexer, text, language as Language)) {
      for (const token of tokens) {
        const own = byToken.get(token.token);
        if (own?.push([{ ...token, end: endOf(text, token) }]) === most)
          byToken.delete(token.token);
      }
      if (byToken.size === 0) break;
      if (pacer.due()) await pacer.rest();
    }
  }
  return found;
}

/**
 * Turns each finding's positions into offsets. Postings hold no offsets, because only the results
 * that are shown ever need them.
 */
export async function locate(
  document: StoredDocument,
  findings: Finding[],
  segment: SegmentContext,
): Promise<Occurrence[][]> {
  const { pacer } = segment.workspace;
  const budget = Math.min(
    POSITIONS_PER_FINDING,
    Math.ceil(POSITIONS_PER_DOCUMENT / findings.length),
  );
  const spans = await segment.withPages(() => findings.map((finding) => spansOf(finding, budget)));
  const words = await wordsOf(document, spans, pacer);
  const unplaced = findings.flatMap(({ alternative }, i) =>
    spans[i].length > 0 ? [] : alternative,
  );
  const ofTokens = await tokenOccurrences(document, unplaced, budget, pacer);
  return findings.map(({ alternative }, i) => {
    const occurrences =
      ofTokens.get(alternative) ??
      spans[i].map((span) => occurrenceOf(words, alternative.kind, span));
    return occurrences.filter(({ length }) => length > 0);
  });
}
