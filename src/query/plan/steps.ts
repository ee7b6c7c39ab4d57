import { custom } from '../../indexers/custom';
import { MISSPELT_SHARE } from '../../indexers/threegram/threegram';
import type { MatchKind } from '../../types';
import type { Probe } from '../../types/indexer';
import type { Alternative } from '../match/clause';
import type { ClauseQuery } from '../match/clause-query';
import type { Form, Step } from '../ranking/signals/field-match';
import type { SmallWord } from './small-words';

/** Gives a function that reads a probe's postings in the records that have every searched word. */
export type ReaderMaker = (probe: Probe) => Form['postings'];

const SAME_WORD_KINDS: MatchKind[] = ['typed', 'inflection', 'variant'];
/** The words for "and", without accents. A field may have `&` in their place. */
const AMPERSANDS = new Set('and und en et e y og och ja es si ve и'.split(' '));
const JOINT_KINDS: MatchKind[] = ['joined', 'synonym'];

/** A lesser form of a word is still good evidence where all the other words fit. */
const qualityOf = (weight: number, best: number): number => Math.sqrt(Math.min(1, weight / best));

function plainForm(postings: Form['postings']): Form {
  return {
    quality: 1,
    isSameWord: true,
    isComplete: true,
    isDoubtful: false,
    isJoint: false,
    postings,
  };
}

/** `isInside` says that the phrase has words on both sides of it. */
export function smallStep(
  { token, typed, completions, slips }: SmallWord,
  isInside: boolean,
  readerOf: ReaderMaker,
): Step {
  const forms = [plainForm(readerOf(typed))];
  if (completions) {
    const quality = qualityOf(custom.boost!, 1);
    forms.push({
      ...plainForm(readerOf(completions)),
      quality,
      isSameWord: false,
      isComplete: false,
    });
  }
  if (slips) {
    const quality = qualityOf(MISSPELT_SHARE, 1);
    forms.push({ ...plainForm(readerOf(slips)), quality, isSameWord: false, isDoubtful: true });
  }
  return { forms, isSmall: true, mayBeSign: isInside && AMPERSANDS.has(token) };
}

/** A field is `c++` only with its signs. */
export function nameStep(name: string, readerOf: ReaderMaker): Step {
  return { forms: [plainForm(readerOf({ word: name }))], isSmall: false };
}

function isUnfinished({ kind, probe }: Alternative): boolean {
  return (
    kind === 'completion' ||
    kind === 'part' ||
    'prefix' in probe ||
    ('unfinished' in probe && !!probe.unfinished)
  );
}

/** The postings of a pair have no positions, so where it occurs, its two words are looked for. */
function withPositions(pair: Form['postings'], words: Form['postings']): Form['postings'] {
  return async (...where) =>
    (await pair(...where)).some(({ length }) => length > 0) ? words(...where) : [];
}

/**
 * A part of a word and a near spelling are guesses, so they count only if the word has no better
 * form. A near spelling also counts beside other words, since those can confirm it.
 */
function countsForSignals(kind: MatchKind, best: MatchKind, isAlone: boolean): boolean {
  if (kind === 'part') return best === 'part';
  return kind === 'typo' ? best === 'typo' || !isAlone : kind !== 'token';
}

/** `isAlone` says that the phrase has no other word. Some record must have this one. */
export function wordStep(
  { clause, best }: ClauseQuery,
  isAlone: boolean,
  readerOf: ReaderMaker,
): Step {
  const forms = clause.alternatives.flatMap((alternative, a): Form[] => {
    const { kind, weight, probe } = alternative;
    if (!countsForSignals(kind, best!.kind, isAlone)) return [];
    const own: Form['postings'] = async (segment, within, into) =>
      (await clause.postings(segment, within, into))[a];
    const isPair = kind === 'joined' && 'token' in probe;
    return [
      {
        quality: qualityOf(weight, best!.weight),
        isSameWord: SAME_WORD_KINDS.includes(kind),
        // A stem joins words that only look related: "Organ" is not the phrase `organic`.
        isComplete:
          !isUnfinished(alternative) &&
          !(isAlone && kind === 'inflection' && best!.kind === 'typed'),
        isDoubtful: kind === 'typo' && weight < best!.weight,
        isJoint: JOINT_KINDS.includes(kind),
        postings: isPair ? withPositions(own, readerOf({ split: probe.token, words: 2 })) : own,
      },
    ];
  });
  return { forms, isSmall: false };
}
