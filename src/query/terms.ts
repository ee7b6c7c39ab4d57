import { isOrdinary, languageIn, PIECE, STOP } from '../analysis/word';
import { ByteReader } from '../index/encoding/bytes';
import { componentOf } from '../index/commit/state';
import { decodeList, TokenTableReader } from '../index/encoding/token-table';
import type { Probe } from '../indexers/indexer';
import type { Registered } from '../indexers/registry';
import type { Source } from './source';

/** A probe that stands for terms of the vocabulary. */
export type TermProbe = Exclude<Probe, { found: unknown } | { sequence: unknown }>;
type WordProbe = Extract<Probe, { word: string } | { stem: string }>;
type TokensProbe = Extract<Probe, { tokens: string[] }>;

export function isTermProbe(probe: Probe, { indexer }: Registered): probe is TermProbe {
  return 'token' in probe ? indexer.reads === 'words' : !('found' in probe || 'sequence' in probe);
}

function admitsFlags(probe: WordProbe, flags: number): boolean {
  if (probe.stopWords === false && flags & STOP) return false;
  if ('word' in probe) return probe.pieces !== false || !(flags & PIECE);
  return !probe.language || probe.language === languageIn(flags);
}

export function tableOf(
  { reader, segment }: Source,
  { name, version }: Registered,
): TokenTableReader | undefined {
  return TokenTableReader.open(reader, componentOf(segment, name, version)!);
}

let tally = new Uint8Array(0);

/** The terms that are in at least `atLeast` of the lists, ascending. */
function inEnough(source: Source, lists: Buffer[], atLeast: number): number[] {
  const terms: number[] = [];
  const size = source.vocabulary.header.terms;
  if (tally.length < size) tally = new Uint8Array(size);
  const counts = lists.length > 1 ? tally.fill(0, 0, size) : undefined;
  for (const list of lists) {
    const gaps = new ByteReader(list);
    for (let term = 0, first = true; !gaps.done; first = false) {
      const gap = gaps.varint();
      // A term that has a token twice is listed twice.
      if (gap === 0 && !first) continue;
      term += gap;
      if (!counts || ++counts[term] === atLeast) terms.push(term);
    }
  }
  return atLeast === lists.length ? terms : terms.sort((a, b) => a - b);
}

/** Reading more lists than this to rule terms out costs more than `accept` does. */
const LISTS_FOR_ALL = 2;
const LONG_LIST_RATIO = 20;

function candidates(
  source: Source,
  table: TokenTableReader,
  { tokens, atLeast }: Omit<TokensProbe, 'accept'>,
): number[] {
  let lists: Buffer[] = [];
  for (const token of tokens) {
    const list = table.find(token);
    if (list) lists.push(list);
  }
  if (lists.length < atLeast || source.reader.incomplete) return [];
  if (lists.length > atLeast) return inEnough(source, lists, atLeast);
  lists.sort((a, b) => a.length - b.length);
  lists = lists
    .slice(0, LISTS_FOR_ALL)
    .filter(({ length }) => length <= lists[0].length * LONG_LIST_RATIO);
  return inEnough(source, lists, lists.length);
}

/** The numbers of the probe's terms in a segment, ascending. */
export function termsOf(source: Source, probe: TermProbe, registered: Registered): number[] {
  const { vocabulary, reader } = source;
  if ('word' in probe) {
    return vocabulary
      .equalTo(probe.word)
      .filter((term) => admitsFlags(probe, vocabulary.flags(term)));
  }
  if ('prefix' in probe) {
    return vocabulary
      .startingWith(probe.prefix)
      .filter((term) => isOrdinary(vocabulary.flags(term)));
  }
  if ('stem' in probe) {
    const terms = decodeList(TokenTableReader.open(reader, vocabulary.blob)?.find(probe.stem));
    return terms.filter(
      (term) => vocabulary.has(term) && admitsFlags(probe, vocabulary.flags(term)),
    );
  }
  const table = tableOf(source, registered);
  if (!table) return [];
  const { tokens, atLeast, accept } =
    'token' in probe ? { tokens: [probe.token], atLeast: 1, accept: undefined } : probe;
  const terms = candidates(source, table, { tokens, atLeast });
  return terms.filter(
    (term) => vocabulary.has(term) && (!accept || accept(vocabulary.token(term))),
  );
}
