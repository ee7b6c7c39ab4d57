import once from 'lodash/once';
import sumBy from 'lodash/sumBy';
import { areNumbersMeeting } from '../../../analysis/codes';
import { isEnglishWord } from '../../../analysis/languages/english-words';
import { stopWords } from '../../../analysis/languages/stop-words';
import type { Postings } from '../../../index/components/terms/postings';
import { RecordSet } from '../../../index/encoding/record-set';
import type { ProbeOf } from '../../../types/indexer';
import type { SegmentContext } from '../../context/segment-context';
import { EditsQuery } from '../terms/edits-query';
import { PhraseQuery, type Step } from './phrase-query';
import { PrefixQuery } from '../terms/prefix-query';
import type { SpanQuery } from '../span-query';
import { TermQuery } from '../terms/term-query';
import { unionCost } from '../union';

const SHORTEST_WORD = 2;
const SHORTEST_WITH_A_TYPO = 4;
const LONGEST_WITH_A_TYPO = 20;
const SHORTEST_WITH_A_TYPO_AFTER_STOP_WORD = 6;
const SHORTEST_TELLING = 3;

/** A cut's first words are not looked up by themselves while they are as few and as common as "in the". */
const FEW_WORDS = 3;
const COMMON_POSTINGS = 5000;
/** A text such as "a aa a aaa" has every cut of `aaaaaaaa`, so only so many longer ones are followed. */
const MOST_LONG_CUTS = 64;

/** A word that is cut out of the text. */
interface Piece {
  text: string;
  edits: number;
  /** Any of these may find it. */
  step: Step;
}

/** Whether the words say enough for a mere beginning to follow them, which "at a" does not. */
function isTelling(pieces: Piece[]): boolean {
  const lengths = pieces.map(({ text }) => text.length);
  return !lengths.includes(1) || lengths.some((length) => length >= SHORTEST_TELLING);
}

const phraseOf = (pieces: Piece[]): PhraseQuery => new PhraseQuery(pieces.map(({ step }) => step));

/** Those of some records that may have the cut, judged by its last words. */
async function narrowed(
  within: RecordSet,
  cut: Piece[],
  segment: SegmentContext,
): Promise<RecordSet> {
  if (cut.length === 1) return within;
  const phrase = phraseOf(cut.slice(-FEW_WORDS));
  const cost = await segment.withPages(() => phrase.cost(segment));
  if (cut.length <= FEW_WORDS && cost > COMMON_POSTINGS) return within;
  const lists = await phrase.postings(segment, within);
  if (lists.length === 0) return RecordSet.EMPTY;
  const having = segment.newSet();
  for (const { length, records } of lists) for (let i = 0; i < length; i++) having.add(records[i]);
  return having;
}

/** Adjacent words that make a text when they are joined. */
export class SplitQuery implements SpanQuery {
  private readonly probe: Required<ProbeOf<'split'>>;
  /** Whether the whole text is an English word. Every cut of every segment may ask. */
  private readonly isWord = once(() => isEnglishWord(this.probe.split));

  constructor({ split, words, orMore = false, unfinished = false, edits = 0 }: ProbeOf<'split'>) {
    this.probe = { split, words, orMore, unfinished, edits };
  }

  cost(segment: SegmentContext): number {
    return sumBy(this.firstPieces(segment), ({ step }) => unionCost(step, segment));
  }

  /**
   * A long text can be cut in thousands of ways. So it is cut from the left, and a cut is followed
   * only in the records that have its words so far.
   */
  async postings(segment: SegmentContext, within: RecordSet): Promise<Postings[]> {
    const found: Postings[] = [];
    let longCuts = 0;
    const follow = async (cut: Piece[], records: RecordSet): Promise<void> => {
      if (this.restAfter(cut) === '') {
        found.push(...(await phraseOf(cut).postings(segment, records)));
        return;
      }
      const left = await narrowed(records, cut, segment);
      if (left.size === 0) return;
      if (cut.length > FEW_WORDS) {
        longCuts++;
        if (longCuts > MOST_LONG_CUTS) return;
      }
      for (const piece of await segment.withPages(() => this.piecesAfter(cut, segment))) {
        await follow([...cut, piece], left);
      }
    };
    for (const first of await segment.withPages(() => this.firstPieces(segment))) {
      await follow([first], within);
    }
    return found;
  }

  private restAfter(cut: Piece[]): string {
    return this.probe.split.slice(sumBy(cut, ({ text }) => text.length));
  }

  private firstPieces(segment: SegmentContext): Piece[] {
    // `thermos` is a word itself, and no misspelling of "the most".
    if (this.probe.edits > 0 && this.isWord()) return [];
    return segment.memo(this, () => this.piecesAfter([], segment));
  }

  /** The words of the segment that may come next, the longest first. */
  private piecesAfter(cut: Piece[], segment: SegmentContext): Piece[] {
    const { words, orMore, edits } = this.probe;
    const rest = this.restAfter(cut);
    const left = edits - sumBy(cut, 'edits');
    const pieces: Piece[] = [];
    const offer = (text: string, spent: number, isLast: boolean): void => {
      const step = this.stepFor(text, spent, cut, isLast);
      if (unionCost(step, segment) > 0) pieces.push({ text, edits: spent, step });
    };
    // The last word takes all the rest, and the edits that no other has taken.
    const mayEnd = cut.length >= words - 1;
    if (mayEnd) offer(rest, left, true);
    if (mayEnd && !orMore) return pieces;
    for (let end = rest.length - 1; end >= this.shortestWord(); end--) {
      const text = rest.slice(0, end);
      if (areNumbersMeeting(text, rest.slice(end))) continue;
      for (const spent of new Set([0, left])) offer(text, spent, false);
    }
    return pieces;
  }

  private stepFor(text: string, edits: number, before: Piece[], isLast: boolean): Step {
    const { split, words } = this.probe;
    const unfinished = this.probe.unfinished && isLast && isTelling(before);
    if (edits > 0) {
      // No edit changes a number, or the unit that follows one.
      const mayBeShort = unfinished && !/\d/.test(split);
      const shortest = mayBeShort ? SHORTEST_WORD : SHORTEST_WITH_A_TYPO;
      if (text.length < shortest || text.length > LONGEST_WITH_A_TYPO || /\d/.test(text)) return [];
      const kept = text.length < SHORTEST_WITH_A_TYPO ? 1 : 0;
      const accept = (_: string, spelling: string): boolean => spelling !== text;
      return [new EditsQuery({ misspelt: text, edits, unfinished, kept, accept })];
    }
    if (unfinished) return [new PrefixQuery(text)];
    const mayBeStopWord = before.length > 0 || words > 2 || this.mayLeadAsStopWord(text);
    // Whoever leaves out the spaces of "cat's eye" leaves out the apostrophe too.
    const spellings = text.endsWith('s') ? [text, `${text.slice(0, -1)}'s`] : [text];
    return spellings.map(
      (word) => new TermQuery({ word, stopWords: mayBeStopWord, variants: true }),
    );
  }

  /** `iamsam` has a word of one letter, but `canada` is a word itself, and no "can a dad". */
  private shortestWord(): number {
    return this.probe.words > 2 && !this.isWord() ? 1 : SHORTEST_WORD;
  }

  /**
   * Very many words begin with the letters of a stop word, so the other of two must be sure.
   * `thewho` finds "The Who", but `therapist` not "the rapist", nor `anita` "an Italian".
   */
  private mayLeadAsStopWord(text: string): boolean {
    const { split, edits, unfinished } = this.probe;
    // Only English has a dictionary here, by which `einfach` could be told from "ein Fach".
    if (!stopWords('english').has(text)) return false;
    if (edits > 0 && split.length - text.length < SHORTEST_WITH_A_TYPO_AFTER_STOP_WORD)
      return false;
    return (!unfinished || text.length >= SHORTEST_TELLING) && !this.isWord();
  }
}
