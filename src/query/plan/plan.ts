import sumBy from 'lodash/sumBy';
import type { Correction, SemanticOutcome } from '../../types';
import type { Language } from '../../types/language';
import type { Footprint } from '../impact';
import { AllRecordsQuery } from '../match/all-records-query';
import { hasLiterals, hasNoneOf, hasOneOf, isOfTypes, passesFilter } from '../match/conditions';
import { MostWordsQuery } from '../match/most-words-query';
import { type Condition, NarrowedQuery } from '../match/narrowed-query';
import type { Query } from '../match/query';
import { SumQuery } from '../match/sum-query';
import type { Target } from '../meaning/meaning';
import { MeaningQuery } from '../meaning/meaning-query';
import { type PlannedWords, wordsSide } from '../meaning/words-side';
import { parsePhrase, type QueryPart } from '../phrase/syntax';
import { readTokens } from '../phrase/tokens';
import type { Request } from '../request/request';
import { SignalQuery } from '../ranking/signals/signal-query';
import { Draft } from './draft';
import type { IndexLookup } from './index-lookup';
import type { Proposers } from './proposers';
import { type Reading, WordReader } from './query-words';
import { scoreClauses } from './score-clauses';
import { isSmall } from './small-words';

export interface Plan {
  query: Query;
  corrections: Correction[];
  /** Left out if the query can match a record that none of its span queries finds. */
  footprint?: Footprint;
  /** Set if the plan has tried to use meaning. */
  semantic?: SemanticOutcome;
}

export interface PlanSettings extends Proposers {
  /** For a request that names none. */
  language: Language;
  /** Set for a search by meaning too. */
  target?: Target;
}

/** What every result must meet. The costly ones go last. */
interface Conditions {
  ofOptions: Condition[];
  /** The negations and the literals. */
  ofPhrase: Condition[];
}

/** A phrase that has been read, before its words are looked up. */
interface Phrase {
  reading: Reading;
  language: Language;
  draft: Draft;
  conditions: Conditions;
}

interface WordsPlan extends PlannedWords {
  corrections: Correction[];
  /** The conditions that its quotations make. */
  quoted: Condition[];
}

function hasWords(parts: QueryPart[], language: Language): boolean {
  return parts.some(
    ({ text, negated }) => !negated && readTokens(text, language).tokens.length > 0,
  );
}

function conditionsOf(
  { filter, excludes }: Request,
  { negations, literals }: Draft,
  { fullword }: PlanSettings,
  lookup: IndexLookup,
): Conditions {
  const ofPhrase: Condition[] = [];
  if (negations.size > 0) {
    ofPhrase.push(
      hasNoneOf(Array.from(negations.values(), (probe) => lookup.query(probe, fullword))),
    );
  }
  if (literals.length > 0) ofPhrase.push(hasLiterals(literals));
  return { ofOptions: filter || excludes ? [passesFilter] : [], ofPhrase };
}

function planBrowse({ types }: Request, { ofOptions, ofPhrase }: Conditions): Plan {
  const all = [...(types ? [isOfTypes(types)] : []), ...ofOptions, ...ofPhrase];
  return { query: new NarrowedQuery(new AllRecordsQuery(), all), corrections: [] };
}

async function planWords(
  request: Request,
  phrase: Phrase,
  settings: PlanSettings,
  lookup: IndexLookup,
): Promise<WordsPlan> {
  const { context } = lookup;
  const { reading, language, conditions } = phrase;
  const { extras, awarded, ...scored } = await scoreClauses(request, phrase, settings, lookup);
  // For each word, the clauses that count as having it: its own, and the extras that cover it.
  const answering = new Map(scored.words.map(({ clause }) => [clause.label, [clause]]));
  const quoted: Condition[] = [];
  for (const [{ covers, required }, { clause }] of extras) {
    for (const token of covers) answering.get(token)?.push(clause);
    if (required) quoted.push(hasOneOf([clause]));
  }
  const all = [...scored.words, ...extras.values()];
  const sum = new SumQuery(all);
  const narrowed = new NarrowedQuery(
    awarded ? new SignalQuery(sum, awarded, sumBy(all, 'ceiling')) : sum,
    [
      ...quoted,
      ...(request.match === 'all' ? Array.from(answering.values(), hasOneOf) : []),
      ...conditions.ofOptions,
      ...conditions.ofPhrase,
    ],
  );
  const wantsMost = request.match === 'most' && answering.size > 1;
  const query = wantsMost
    ? await MostWordsQuery.create(narrowed, [...answering.values()], context)
    : narrowed;
  const smallWordCount = reading.runs.flatMap((run) => run.words).filter(isSmall).length;
  return { ...scored, query, quoted, extras: [...extras.values()], smallWordCount, language };
}

/** It is `undefined` for a name, which its words alone should find. */
async function withMeaning(
  request: Request,
  { quoted, corrections, ...words }: WordsPlan,
  { ofOptions, ofPhrase }: Conditions,
  target: Target,
  lookup: IndexLookup,
): Promise<Plan | undefined> {
  const side = await wordsSide(request, words, [...quoted, ...ofOptions], target, lookup);
  if (!side) return undefined;
  const fused = await MeaningQuery.create(side, target, lookup.context);
  const { isPartial } = fused;
  return {
    // Negations apply after the nearest are picked, so that nothing far off takes a dropped record's place.
    query: new NarrowedQuery(fused, ofPhrase),
    corrections,
    footprint: { kind: 'meaning', isPartial, vector: target.vector },
    semantic: isPartial ? 'partial' : 'used',
  };
}

function byWordsAlone({ query, corrections }: WordsPlan, { queries, context }: IndexLookup): Plan {
  const { languages } = context.statistics;
  return { query, corrections, footprint: { kind: 'words', queries, languages } };
}

/** Turns a phrase into the query that scores it; `docs/ranking.md` has the rules. */
export async function planSearch(
  request: Request,
  settings: PlanSettings,
  lookup: IndexLookup,
): Promise<Plan> {
  const { fullword, indexers, target } = settings;
  const parts = parsePhrase(request.phrase, request.exact);
  const reader = new WordReader(request, settings.language, lookup, fullword);
  const isBrowse = request.browse && !hasWords(parts, reader.language);
  // With no indexer enabled, no word can be found. Browsing still needs the negations.
  const searched = isBrowse || indexers.length > 0 ? parts : [];
  const reading = await reader.read(searched, indexers);
  const draft = new Draft(request, settings, reader);
  await draft.add(reading, searched, lookup.context.workspace.pacer);
  const conditions = conditionsOf(request, draft, settings, lookup);
  if (isBrowse) return planBrowse(request, conditions);
  const phrase = { draft, reading, language: reader.language, conditions };
  const words = await planWords(request, phrase, settings, lookup);
  const fused = target && (await withMeaning(request, words, conditions, target, lookup));
  return fused ?? byWordsAlone(words, lookup);
}
