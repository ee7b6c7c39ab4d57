import once from 'lodash/once';
import sumBy from 'lodash/sumBy';
import { areNumbersMeeting } from '../../../analysis/codes';
import { isEnglishWord } from '../../../analysis/languages/english-words';
import { stopWords } from '../../../analysis/languages/stop-words';
import type { ProbeOf } from '../../../types/indexer';
import type { SegmentContext } from '../../context/segment-context';
import type { TermSetQuery } from '../span-query';
import { EditsQuery } from '../terms/edits-query';
import { PrefixQuery } from '../terms/prefix-query';
import { TermQuery } from '../terms/term-query';

const SHORTEST_WORD = 2;
const SHORTEST_WITH_A_TYPO = 4;
const LONGEST_WITH_A_TYPO = 20;
const SHORTEST_WITH_A_TYPO_AFTER_STOP_WORD = 6;
const SHORTEST_TELLING = 3;

/** A word that is cut out of the text. */
export interface CutWord {
  text: string;
  edits: number;
  /** Any of these may find it. */
  step: TermSetQuery[];
}

/** Whether the words say enough for a mere beginning to follow them, which "at a" does not. */
function isTelling(cut: CutWord[]): boolean {
  const lengths = cut.map(({ text }) => text.length);
  return !lengths.includes(1) || lengths.some((length) => length >= SHORTEST_TELLING);
}

function queriesFor(
  text: string,
  {
    edits,
    unfinished,
    mayBeStopWord,
  }: { edits: number; unfinished: boolean; mayBeStopWord: boolean },
): TermSetQuery[] {
  if (edits > 0) {
    const kept = text.length < SHORTEST_WITH_A_TYPO ? 1 : 0;
    const accept = (_: string, spelling: string): boolean => spelling !== text;
    return [new EditsQuery({ misspelt: text, edits, unfinished, kept, accept })];
  }
  if (unfinished) return [new PrefixQuery(text)];
  // Whoever leaves out the spaces of "cat's eye" leaves out the apostrophe too.
  const spellings = text.endsWith('s') ? [text, `${text.slice(0, -1)}'s`] : [text];
  return spellings.map((word) => new TermQuery({ word, stopWords: mayBeStopWord, variants: true }));
}

/** Whether a visible record has the word. Many cuts ask about the same one. */
function isVisible(step: TermSetQuery[], segment: SegmentContext): boolean {
  const { terms, visible, workspace } = segment;
  const hasAny = (found: number[]): boolean =>
    found.length > 0 &&
    workspace.withTables((tables) => terms.postings.hasAny(found, visible, tables));
  return segment.memo(step, () => step.some((query) => hasAny(query.terms(segment))));
}

/** Says where a text that is typed as one word may be cut. A cut is its first words, or all. */
export class Cutter {
  private readonly probe: Required<ProbeOf<'split'>>;
  /** Whether the whole text is an English word. Every cut of every segment may ask. */
  private readonly isWord = once(() => isEnglishWord(this.probe.split));

  constructor({ split, words, orMore = false, unfinished = false, edits = 0 }: ProbeOf<'split'>) {
    this.probe = { split, words, orMore, unfinished, edits };
  }

  restAfter(cut: CutWord[]): string {
    return this.probe.split.slice(sumBy(cut, ({ text }) => text.length));
  }

  /**
   * The words that may come next, the longest first. Only the last of a cut may be in no visible
   * record, so hidden ones change no choice. It reads pages.
   */
  wordsAfter(cut: CutWord[], segment: SegmentContext): CutWord[] {
    const { words, orMore, edits } = this.probe;
    // `thermos` is a word itself, and no misspelling of "the most".
    if (edits > 0 && this.isWord()) return [];
    const rest = this.restAfter(cut);
    const left = edits - sumBy(cut, 'edits');
    const next: CutWord[] = [];
    // The last word takes all the rest, and the edits that no other has taken.
    const mayEnd = cut.length >= words - 1;
    if (mayEnd)
      next.push({ text: rest, edits: left, step: this.stepFor(rest, left, cut, segment) });
    if (mayEnd && !orMore) return next;
    for (let end = rest.length - 1; end >= this.shortestWord(); end--) {
      const text = rest.slice(0, end);
      if (areNumbersMeeting(text, rest.slice(end))) continue;
      for (const spent of new Set([0, left])) {
        const step = this.stepFor(text, spent, cut, segment);
        if (isVisible(step, segment)) next.push({ text, edits: spent, step });
      }
    }
    return next;
  }

  /** A word that comes again gets the same array, so that a phrase reads it once. */
  private stepFor(
    text: string,
    edits: number,
    before: CutWord[],
    segment: SegmentContext,
  ): TermSetQuery[] {
    const { split, words } = this.probe;
    const isLast = text === this.restAfter(before);
    const unfinished = this.probe.unfinished && isLast && isTelling(before);
    // No edit changes a number, or the unit that follows one.
    const shortest = unfinished && !/\d/.test(split) ? SHORTEST_WORD : SHORTEST_WITH_A_TYPO;
    const mayHaveTypo =
      text.length >= shortest && text.length <= LONGEST_WITH_A_TYPO && !/\d/.test(text);
    if (edits > 0 && !mayHaveTypo) return [];
    const mayBeStopWord = before.length > 0 || words > 2 || this.mayLeadAsStopWord(text);
    return segment.memo(`cut ${edits} ${unfinished} ${mayBeStopWord} ${text}`, () =>
      queriesFor(text, { edits, unfinished, mayBeStopWord }),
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
