// The adapter for apps' indexers: it shows them each word as a `QueryWord`, and makes edges of what they yield.

import { spell, withoutAccents } from '../../../analysis/letters/fold';
import { unify } from '../../../analysis/letters/unify';
import { fullword } from '../../../indexers/fullword';
import { indexerFailed, type RegisteredIndexer } from '../../../indexers/registry';
import { isPlainObject, optional, weightOf } from '../../../model/arguments';
import { invalid } from '../../../model/errors';
import type { Expansion, QueryWord } from '../../../types/indexer';
import { traitsOf } from '../../ranking/kinds';
import { costFor, SLIPS } from '../../ranking/tuning';
import { kindOf } from '../../spans/probes';
import { edge, type Guess, type Occasion, type Reader } from '../edges';
import { type Phrase, uses } from '../phrase';
import { inflectionsOf, typedProbe, variantsOf } from '../token-probes';
import { isUnspaced } from '../tokens';
import { codeIn, MOST_GROUPS } from './numbers';

/** What an app's indexer has yielded for a word. Its weight has the indexer's boost in it. */
export interface Proposal extends Expansion {
  word: QueryWord;
  indexer: RegisteredIndexer;
  weight: number;
  serial: number;
}

function checked(item: unknown): Expansion {
  if (typeof item === 'string') return { kind: 'token', probe: { token: item } };
  const probe = isPlainObject(item) && typeof item.kind === 'string' && item.probe;
  if (!isPlainObject(probe) || !kindOf(probe)) {
    throw invalid('what expand yields', 'a token or { kind, probe }', item);
  }
  optional('weight', (item as Expansion).weight, weightOf);
  const { when } = item as Expansion;
  if (when !== undefined && !['unknown', 'unfound', 'apart'].includes(when)) {
    throw invalid('when', '"unknown", "unfound" or "apart"', when);
  }
  return item as Expansion;
}

/** A small word has none. */
function queryWordsOf(phrase: Phrase): (QueryWord | undefined)[] {
  const { options, words } = phrase;
  let previous: QueryWord | undefined;
  return words.map((word, at) => {
    if (!phrase.run(at - 1, at + 1)) previous = undefined;
    if (word.isSmall || word.forms) {
      if (previous) previous.gap++;
      return undefined;
    }
    const own: QueryWord = {
      token: word.token,
      text: word.text,
      language: options.language,
      typed: typedProbe(word, options),
      inflections: inflectionsOf(word, options),
      variants: variantsOf(word, options),
      codes: [...phrase.runsAround(at, MOST_GROUPS)].flatMap(
        ([, run]) => codeIn(phrase, run) ?? [],
      ),
      unspaced: isUnspaced(word),
      last: word.isLast,
      mayGoOn: word.mayGoOn,
      gap: 0,
      before: phrase.run(at - 1, at + 1)?.[0].token,
      after: phrase.run(at, at + 2)?.[1].token,
      next: undefined,
      among: phrase.searchedCount,
      withFullword: uses(options, fullword),
    };
    if (previous) previous.next = own;
    previous = own;
    return own;
  });
}

/** An indexer that cuts texts itself has their letters as they were written: `ト`, and not `と`. */
function asWritten(word: QueryWord): QueryWord {
  const token = withoutAccents(spell(word.text, word.language));
  return token !== word.token && unify(token) === word.token ? { ...word, token } : word;
}

function ask(registered: RegisteredIndexer, word: QueryWord): Proposal[] {
  const { indexer, boost } = registered;
  try {
    const items = indexer.expand!(indexer.reads === 'words' ? word : asWritten(word));
    return Array.from(items, checked).map((each, serial) => ({
      ...each,
      serial,
      word,
      indexer: registered,
      weight: (each.weight ?? 1) * boost,
    }));
  } catch (error) {
    throw indexerFailed(indexer.name, error);
  }
}

const queryWords = new WeakMap<Phrase, (QueryWord | undefined)[]>();
const proposals = new WeakMap<QueryWord, Proposal[]>();

/** The indexers are asked once for each word. */
export function proposalsAt(phrase: Phrase, at: number): Proposal[] {
  const { indexers, exact } = phrase.options;
  const expanding = indexers.filter(({ indexer }) => indexer.expand);
  if (expanding.length === 0) return [];
  if (!queryWords.has(phrase)) queryWords.set(phrase, queryWordsOf(phrase));
  const word = queryWords.get(phrase)![at];
  if (!word) return [];
  if (!proposals.has(word)) {
    const all = expanding.flatMap((indexer) => ask(indexer, word));
    const isUsed = ({ kind, when }: Proposal): boolean =>
      !exact || (!when && !!traitsOf(kind).isExact);
    proposals.set(word, all.filter(isUsed));
  }
  return proposals.get(word)!;
}

export const isPair = ({ withNext, word }: Proposal): boolean => Boolean(withNext && word.next);
const isTypo = ({ kind, when }: Proposal): boolean => kind === 'typo' && !when;

export function edgeOf(proposal: Proposal, at: number): Guess {
  const { kind, probe, weight, serial, distance = () => 1 } = proposal;
  const cost = costFor(weight);
  const isPartial = traitsOf(kind).isPartial || 'prefix' in probe || 'unfinished' in probe;
  const own = edge(kind, at, probe, cost, { indexer: proposal.indexer.indexer, isPartial, serial });
  if (!isTypo(proposal)) return { ...own, isUncontested: true };
  const meantIn: Guess['meantIn'] = (text) => ({
    text,
    cost: cost + Math.max(0, distance(text) - 1) * SLIPS.wrong,
  });
  return { ...own, isPartial: false, meantIn };
}

const WHEN: Record<Occasion, Expansion['when'][]> = {
  rare: [],
  unknown: ['unknown'],
  unfound: ['unfound'],
  apart: ['unknown', 'apart'],
};

export const apps: Reader = {
  edges: (phrase, at) =>
    proposalsAt(phrase, at)
      .filter((each) => !isPair(each) && !isTypo(each) && !each.when)
      .map((each) => edgeOf(each, at)),

  guesses(phrase, at, when) {
    const all = proposalsAt(phrase, at).filter((each) => !isPair(each));
    const typos = when === 'rare' ? [] : all.filter(isTypo);
    return [
      ...all.filter((each) => each.when && WHEN[when].includes(each.when)),
      ...(when === 'unfound' ? typos.slice(1) : typos.slice(0, 1)),
    ].map((each) => edgeOf(each, at));
  },
};
