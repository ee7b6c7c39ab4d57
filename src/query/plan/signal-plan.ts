import partition from 'lodash/partition';
import sumBy from 'lodash/sumBy';
import type { Probe } from '../../types/indexer';
import type { ClauseQuery } from '../match/clause-query';
import { Conjunction } from '../match/conjunction';
import type { Signals } from '../ranking/signals/signal-query';
import { everyWord, fieldMatch, type Signal, smallWords } from '../ranking/signals/signals';
import type { SpanQuery } from '../spans/span-query';
import type { Reading } from './query-words';
import { isSmall } from './small-words';
import { nameStep, type ReaderMaker, smallStep, wordStep } from './steps';

/** A longer phrase is a question or a pasted text, and nobody's name. */
const MOST_STEPS = 32;

export interface ScoredClauses {
  /** One for each distinct searched word. */
  words: ClauseQuery[];
  /** The records with all the words. */
  together: Conjunction;
  /** Whether small words earn their own signal; see `shouldRankSmallWords`. */
  withSmall: boolean;
}

export function maySignal({ runs }: Reading): boolean {
  const length = sumBy(runs, ({ words }) => words.length);
  return length > 0 && length <= MOST_STEPS;
}

/** What rewards a record for answering the phrase as a whole, if anything does. */
export function signalsFor(
  reading: Reading,
  { words, together, withSmall }: ScoredClauses,
  queryOf: (probe: Probe) => SpanQuery,
): Signals | undefined {
  const phrase = reading.runs.flatMap((run) => run.words);
  if (!maySignal(reading)) return undefined;
  if (words.length === 0 || words.some(({ best }) => !best)) return undefined;
  // For a single word, the field match goes through that word's postings anyway. So the empty
  // conjunction, which is every visible record, saves working out who has it.
  const having = phrase.length > 1 ? together : new Conjunction([]);
  const readerOf: ReaderMaker = (probe) => having.reader(queryOf(probe));
  const tokens = reading.runs.flatMap((run) => run.tokens);
  const steps = phrase.map((word, i) => {
    const { name } = tokens[i];
    if (name) return nameStep(name, readerOf);
    if (isSmall(word)) return smallStep(word, i > 0 && i < phrase.length - 1, readerOf);
    const query = words.find(({ clause }) => clause.label === word.token)!;
    return wordStep(query, phrase.length === 1, readerOf);
  });
  const [small, searched] = partition(steps, 'isSmall');

  const signals: Signal[] = reading.isQuoted ? [] : [fieldMatch(steps)];
  if (words.length > 1) signals.push(everyWord(searched));
  if (withSmall) signals.push(smallWords(small));
  return {
    signals,
    label: phrase.map(({ token }) => token).join(' '),
    idf: sumBy(words, 'idf'),
    together: having,
  };
}
