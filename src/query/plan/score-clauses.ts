import type { Correction } from '../../types';
import type { Probe } from '../../types/indexer';
import { ClauseQuery } from '../match/clause-query';
import { Conjunction } from '../match/conjunction';
import { award, type Awarded } from '../ranking/signals/signal-query';
import type { SpanQuery } from '../spans/span-query';
import type { Draft, ExtraDraft } from './draft';
import type { IndexLookup } from './index-lookup';
import type { Proposers } from './proposers';
import type { Reading } from './query-words';
import { maySignal, signalsFor } from './signal-plan';
import { shouldRankSmallWords } from './small-words';
import { makeWordClauses } from './word-clause';

/** All that adds to the scores. */
export interface Scored {
  words: ClauseQuery[];
  extras: Map<ExtraDraft, ClauseQuery>;
  /** The records with all the words. */
  together: Conjunction;
  awarded?: Awarded;
  corrections: Correction[];
}

function scoreExtra(
  { label, proposal, repeats, floor }: ExtraDraft,
  lookup: IndexLookup,
): Promise<ClauseQuery> {
  const scoring = { boost: repeats, idfFrom: 0, floorOf: () => floor };
  return ClauseQuery.create(lookup.clause(label, [proposal]), scoring, lookup.context);
}

/** What decides the matches is read first. The signals, and then the pairs, get what the budget has left. */
export async function scoreClauses(
  { exact }: { exact: boolean },
  { draft, reading }: { draft: Draft; reading: Reading },
  { fullword, indexers }: Proposers,
  lookup: IndexLookup,
): Promise<Scored> {
  const { context } = lookup;
  const { budget } = context.workspace;
  // Pairs take the postings of their words' clauses, so the words go first.
  const drafts = [...draft.words.values()];
  const { words: clauses, together } = await makeWordClauses(drafts, reading.words.length, lookup);
  const words: ClauseQuery[] = [];
  for (const { clause, scoring } of clauses)
    words.push(await ClauseQuery.create(clause, scoring, context));

  // Without `fullword`, a pair is what finds its words.
  const isOptional = ({ proposal: { kind, indexer } }: ExtraDraft): boolean =>
    kind === 'near' && indexer.builtIn && indexers.includes(fullword);
  const scored = new Map<ExtraDraft, ClauseQuery>();
  const corrections = clauses.flatMap(({ correction }) => correction ?? []);
  let quoted = new Conjunction([]);
  for (const extra of draft.extras.values()) {
    if (isOptional(extra)) continue;
    const score = (): Promise<ClauseQuery> => scoreExtra(extra, lookup);
    const query = await (extra.required ? budget.sparingly(score) : score());
    scored.set(extra, query);
    if (!extra.required) continue;
    quoted = quoted.and(query.clause);
    // No record has all the quotations so far, so nothing that follows can count.
    if ((await quoted.count(context.segments)) === 0)
      return { words, extras: scored, together, corrections };
  }
  const giveSignals = async (): Promise<Awarded | undefined> => {
    const phrase = reading.runs.flatMap((run) => run.words);
    const withSmall = await shouldRankSmallWords(phrase, together, context);
    if (withSmall) draft.addSmallWords(reading);
    const queryOf = (probe: Probe): SpanQuery => lookup.rankingQuery(probe, fullword);
    const signals = signalsFor(reading, { words, together, withSmall }, queryOf);
    return signals && award(signals, context);
  };
  const awarded =
    exact || !maySignal(reading) ? undefined : await budget.optional('signals', giveSignals);
  const extras = new Map<ExtraDraft, ClauseQuery>();
  for (const extra of draft.extras.values()) {
    const query =
      scored.get(extra) ?? (await budget.optional('pairs', () => scoreExtra(extra, lookup)));
    if (query) extras.set(extra, query);
  }
  return { words, extras, together, awarded, corrections };
}
