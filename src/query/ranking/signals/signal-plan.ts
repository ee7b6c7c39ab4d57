import partition from 'lodash/partition';
import sumBy from 'lodash/sumBy';
import { conjunctionOf } from '../../lexicon/guessing';
import { ANYWHERE, type Lexicon } from '../../lexicon/lexicon';
import type { Resolved } from '../../lexicon/resolve';
import type { ClauseQuery } from '../../match/clause-query';
import type { Conjunction } from '../../match/conjunction';
import { COSTS, MOST_WORDS, UNITS } from '../tuning';
import type { Step } from './field-match';
import { linksAt, qualityFor } from './links';
import type { Awarded } from './signal-query';
import { Awards, forFields, forWords, type Signal } from './signals';

/** Rewards records for answering the phrase as a whole. */
export async function awardSignals(
  { readings, together }: Resolved,
  words: ClauseQuery[],
  withSmall: boolean,
  lexicon: Lexicon,
): Promise<Awarded> {
  const { phrase, byPlace } = readings;
  const { segments } = lexicon.context;
  const bySegment = new Map(segments.map((segment) => [segment, [] as Awards[]]));
  const give = async (signal: Signal, having: Conjunction): Promise<void> => {
    for (const segment of segments) {
      const [within, awards] = [await having.records(segment), new Awards(segment)];
      if (within.size > 0) await signal(segment, within, awards);
      if (awards.records.length > 0) bySegment.get(segment)!.push(awards);
    }
  };
  // A field may lack a small word between two others.
  const stepsOf = async (from: number, to: number, having: Conjunction): Promise<Step[]> => {
    const steps: Step[] = [];
    for (let at = from; at < to; at++) {
      const { isSmall } = phrase.words[at];
      const links = await linksAt(at, readings, having, lexicon);
      steps.push({ links, isSmall, isOptional: isSmall && at > from && at < to - 1 });
    }
    return steps;
  };

  // For a single word, the field match goes through that word's postings anyway, so nobody works out who has it.
  const having = byPlace.length > 1 ? together : ANYWHERE;
  if ((await having.count(segments)) > 0) {
    const steps = await stepsOf(0, byPlace.length, having);
    const [small, searched] = partition(steps, 'isSmall');
    if (!phrase.hasQuotation) await give(forFields(steps, UNITS), having);
    if (words.length > 1)
      await give(forWords(searched, 'all', UNITS.all, UNITS.wellPlaced), having);
    if (withSmall) await give(forWords(small, 'small', 0, UNITS.small), having);
  } else if (!phrase.hasQuotation && byPlace.length > 2 && words.length <= MOST_WORDS.doubted) {
    // The first or the last word may be one too many for the name that is meant.
    const most = { whole: UNITS.whole * qualityFor(COSTS.surplus), start: 0 };
    for (const from of [0, 1]) {
      const to = from + byPlace.length - 1;
      const rest = readings.searched.filter((word) => byPlace.slice(from, to).includes(word));
      const others = conjunctionOf(rest);
      if (rest.length > 0) await give(forFields(await stepsOf(from, to, others), most), others);
    }
  }
  const query = phrase.words.map(({ token }) => token).join(' ');
  return { query, rarity: sumBy(words, 'idf'), bySegment };
}
