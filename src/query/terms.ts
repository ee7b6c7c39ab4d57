import { isOrdinary, languageIn, PIECE, STOP, type Word } from '../analysis/word';
import { partOf } from '../index/state';
import { decodeList, TokenTableReader } from '../index/token-table';
import type { Probe } from '../indexers/indexer';
import { type Registered, tokensOf } from '../indexers/registry';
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

/** Whether a word of a text is one of the probe's terms. Agrees with {@link termsOf}. */
export function admits(probe: TermProbe, registered: Registered, word: Word): boolean {
  if ('word' in probe) return word.token === probe.word && admitsFlags(probe, word.flags);
  if (!isOrdinary(word.flags)) return false;
  if ('prefix' in probe) return word.token.startsWith(probe.prefix);
  if ('stem' in probe) return word.stem === probe.stem && admitsFlags(probe, word.flags);
  if ('tokens' in probe && !probe.accept(word.token)) return false;
  const own = new Set(
    tokensOf(registered, word.token, languageIn(word.flags)).map(({ token }) => token),
  );
  return 'token' in probe
    ? own.has(probe.token)
    : probe.tokens.filter((token) => own.has(token)).length >= probe.atLeast;
}

export function tableOf(
  { reader, segment }: Source,
  { name, version }: Registered,
): TokenTableReader | undefined {
  return TokenTableReader.open(reader, partOf(segment, name, version)!);
}

/** A term that has a token twice is listed twice. */
function distinct(sorted: number[]): number[] {
  return sorted.filter((term, i) => i === 0 || term !== sorted[i - 1]);
}

let tally = new Uint16Array(0);

function candidates(
  source: Source,
  table: TokenTableReader,
  { tokens, atLeast }: TokensProbe,
): number[] {
  const lists: Buffer[] = [];
  for (const token of tokens) {
    const list = table.find(token);
    if (list) lists.push(list);
  }
  if (lists.length < atLeast || source.reader.incomplete) return [];
  if (lists.length === 1) return distinct(decodeList(lists[0]));
  const size = source.vocabulary.header.terms;
  if (tally.length < size) tally = new Uint16Array(size);
  const counts = tally.fill(0, 0, size);
  const terms: number[] = [];
  for (const list of lists) {
    let previous = -1;
    for (const term of decodeList(list)) {
      if (term !== previous && ++counts[term] === atLeast) terms.push(term);
      previous = term;
    }
  }
  return terms.sort((a, b) => a - b);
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
  if ('token' in probe)
    return distinct(decodeList(table.find(probe.token))).filter((term) => vocabulary.has(term));
  return candidates(source, table, probe).filter(
    (term) => vocabulary.has(term) && probe.accept(vocabulary.token(term)),
  );
}
