import { type Misspelling, PLAIN_EDITS } from '../../analysis/edits';
import { unify } from '../../analysis/letters/unify';
import type { RegisteredIndexer } from '../../indexers/registry';
import type { Probe, ProbeOf } from '../../types/indexer';
import type { Clause } from '../match/clause';
import { FoundQuery } from './found-query';
import { PhraseQuery, type Step } from './phrases/phrase-query';
import { SplitQuery } from './phrases/split-query';
import type { SpanQuery } from './span-query';
import { BeginningQuery } from './terms/beginning-query';
import { EditsQuery } from './terms/edits-query';
import { StemQuery } from './terms/stem-query';
import { TermQuery } from './terms/term-query';
import { TokensQuery } from './terms/tokens-query';
import { TokenQuery } from './token-query';

type Found = { found: { token: string } };
type Sequence = { sequence: AnyProbe[][]; gap?: number };

/** A probe that an app may use, or one of Spomet's own. */
export type AnyProbe = Probe | Found | Sequence | { slips: Misspelling };

export interface ProbeContext {
  /** The indexer that asks. */
  indexer: RegisteredIndexer;
  /** A word's clause, once it has been made. */
  clauseOf(word: { token: string }): Clause;
}

/** Each kind of probe, by the key that marks it, and its query. A new kind is added here. */
const KINDS = {
  word: (probe: ProbeOf<'word'>) => new TermQuery(probe),
  prefix: ({ prefix }: ProbeOf<'prefix'>) => new BeginningQuery(prefix),
  between: ({ between }: ProbeOf<'between'>) => new BeginningQuery(...between),
  slips: ({ slips }: { slips: Misspelling }) =>
    new EditsQuery(slips, (word) => word !== slips.typed),
  misspelt: ({ misspelt: typed, edits: budget, unfinished, kept, accept }: ProbeOf<'misspelt'>) =>
    new EditsQuery({ typed, costs: PLAIN_EDITS, budget, unfinished, kept }, accept),
  split: (probe: ProbeOf<'split'>) => new SplitQuery(probe),
  stem: (probe: ProbeOf<'stem'>) => new StemQuery(probe),
  token: ({ token }: ProbeOf<'token'>, { indexer }: ProbeContext) =>
    indexer.indexer.reads === 'words'
      ? new TokensQuery({ tokens: [token], atLeast: 1 }, indexer)
      : new TokenQuery(token, indexer),
  tokens: (probe: ProbeOf<'tokens'>, { indexer }: ProbeContext) => new TokensQuery(probe, indexer),
  found: ({ found }: Found, context: ProbeContext) => new FoundQuery(context.clauseOf(found)),
  sequence: ({ sequence, gap }: Sequence, context: ProbeContext) =>
    new PhraseQuery(stepsOf(sequence, context), gap),
} satisfies Record<string, (probe: never, context: ProbeContext) => SpanQuery>;

const KEYS = Object.keys(KINDS) as (keyof typeof KINDS)[];

export function kindOf(probe: object): keyof typeof KINDS | undefined {
  return KEYS.find((key) => key in probe);
}

/** An app may name a word in any form of its letters. */
function unified(probe: AnyProbe): AnyProbe {
  if ('word' in probe) return { ...probe, word: unify(probe.word) };
  return 'prefix' in probe ? { prefix: unify(probe.prefix) } : probe;
}

export function queryOf(given: AnyProbe, context: ProbeContext): SpanQuery {
  const probe = context.indexer.builtIn ? given : unified(given);
  return KINDS[kindOf(probe) ?? 'word'](probe as never, context);
}

/** Equal steps become one array, so that a phrase that repeats a word reads it once. */
function stepsOf(sequence: AnyProbe[][], context: ProbeContext): Step[] {
  const known = new Map<unknown, Step>();
  return sequence.map((probes) => {
    const isPlainData = probes.every((probe) => 'word' in probe || 'stem' in probe);
    const key = isPlainData ? JSON.stringify(probes) : probes;
    const step = known.get(key) ?? probes.map((probe) => queryOf(probe, context));
    known.set(key, step);
    return step;
  });
}
