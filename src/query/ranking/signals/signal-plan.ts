import partition from 'lodash/partition';
import sumBy from 'lodash/sumBy';
import { conjunctionOf } from '../../lexicon/guessing';
import { ANYWHERE, type Lexicon } from '../../lexicon/lexicon';
import type { Readings } from '../../lexicon/readings';
import type { Resolved } from '../../lexicon/resolve';
import type { ClauseQuery } from '../../match/clause-query';
import type { Conjunction } from '../../match/conjunction';
import { COSTS, MOST_WORDS } from '../tuning';
import type { Step } from './field-match';
import { linksAt, qualityFor } from './links';
import type { Signals } from './signal-query';
import { everyWord, fieldMatch, type Signal, smallWords, wholeField } from './signals';

/** The words `[from, to)`, for the records `having`. A field may lack a small word between two others. */
async function stepsOf(
  readings: Readings,
  [from, to]: number[],
  having: Conjunction,
  lexicon: Lexicon,
): Promise<Step[]> {
  const steps: Step[] = [];
  for (let at = from; at < to; at++) {
    const { isSmall } = readings.phrase.words[at];
    const links = await linksAt(at, readings, having, lexicon);
    steps.push({ links, isSmall, isOptional: isSmall && at > from && at < to - 1 });
  }
  return steps;
}

/** Where no record has all the words, the first or the last may be one too many for the name that is meant. */
async function withoutOneEnd(readings: Readings, lexicon: Lexicon): Promise<Signal[]> {
  const { length } = readings.byPlace;
  if (length < 3 || readings.searched.length > MOST_WORDS.doubted) return [];
  const signals: Signal[] = [];
  for (const from of [0, 1]) {
    const span = [from, from + length - 1];
    const rest = new Set(readings.byPlace.slice(...span).filter(({ word }) => !word.isSmall));
    if (rest.size === 0 || rest.size === readings.searched.length) continue;
    const having = conjunctionOf([...rest]);
    const steps = await stepsOf(readings, span, having, lexicon);
    signals.push(wholeField(steps, having, qualityFor(COSTS.surplus)));
  }
  return signals;
}

/** What rewards a record for answering the phrase as a whole. */
export async function signalsFor(
  { readings, together }: Resolved,
  words: ClauseQuery[],
  withSmall: boolean,
  lexicon: Lexicon,
): Promise<Signals> {
  const { phrase } = readings;
  const label = phrase.words.map(({ token }) => token).join(' ');
  const signals: Signal[] = [];
  // For a single word, the field match goes through that word's postings anyway, so nobody works out who has it.
  const having = phrase.words.length > 1 ? together : ANYWHERE;
  if ((await having.count(lexicon.context.segments)) > 0) {
    const steps = await stepsOf(readings, [0, phrase.words.length], having, lexicon);
    const [small, searched] = partition(steps, 'isSmall');
    if (!phrase.hasQuotation) signals.push(fieldMatch(steps, having));
    if (words.length > 1) signals.push(everyWord(searched, having));
    if (withSmall) signals.push(smallWords(small, having));
  } else if (!phrase.hasQuotation) {
    signals.push(...(await withoutOneEnd(readings, lexicon)));
  }
  return { signals, label, idf: sumBy(words, 'idf') };
}
