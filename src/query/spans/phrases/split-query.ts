import once from 'lodash/once';
import { areNumbersMeeting } from '../../../analysis/codes';
import { isEnglishWord } from '../../../analysis/languages/english-words';
import { stopWords } from '../../../analysis/languages/stop-words';
import type { Postings } from '../../../index/components/terms/postings';
import type { RecordSet } from '../../../index/encoding/record-set';
import type { ProbeOf } from '../../../types/indexer';
import type { SegmentContext } from '../../context/segment-context';
import { EditsQuery } from '../terms/edits-query';
import { PhraseQuery } from './phrase-query';
import { PrefixQuery } from '../terms/prefix-query';
import type { SpanQuery } from '../span-query';
import { TermQuery } from '../terms/term-query';
import { unionCost, unionPostings } from '../union';

const SHORTEST_WORD = 2;
const SHORTEST_WITH_A_TYPO = 4;
const SHORTEST_WITH_A_TYPO_AFTER_STOP_WORD = 6;
const SHORTEST_TELLING = 3;

/** A word that is cut out of the text. */
interface Piece {
  text: string;
  query: SpanQuery;
}

/** Whether the words say enough for a mere beginning to follow them, which "at a" does not. */
function isTelling(pieces: Piece[]): boolean {
  const lengths = pieces.map(({ text }) => text.length);
  return !lengths.includes(1) || lengths.some((length) => length >= SHORTEST_TELLING);
}

/** Adjacent words that make a text when they are joined. */
export class SplitQuery implements SpanQuery {
  private readonly probe: Required<ProbeOf<'split'>>;
  /** Whether the whole text is an English word. Every cut of every segment may ask. */
  private readonly isWord = once(() => isEnglishWord(this.probe.split));

  constructor({ split, words, unfinished = false, edits = 0 }: ProbeOf<'split'>) {
    this.probe = { split, words, unfinished, edits };
  }

  cost(segment: SegmentContext): number {
    return unionCost(this.phrases(segment), segment);
  }

  async postings(segment: SegmentContext, within: RecordSet): Promise<Postings[]> {
    const phrases = await segment.withPages(() => this.phrases(segment));
    return (await unionPostings(phrases, segment, within)).flat();
  }

  /** Each way to cut the text into words that the segment has. */
  private phrases(segment: SegmentContext): PhraseQuery[] {
    const { split, words, edits } = this.probe;
    // `thermos` is a word itself, and no misspelling of "the most".
    if (edits > 0 && this.isWord()) return [];
    // `done` has the words so far, `rest` is still to be cut, and `left` is how many edits remain.
    const cut = (done: Piece[], rest: string, left: number): PhraseQuery[] => {
      if (done.length === words) return [new PhraseQuery(done.map(({ query }) => [query]))];
      const isLast = done.length === words - 1;
      const phrases: PhraseQuery[] = [];
      // The last word takes all the rest, and any other must leave a letter.
      const shortest = isLast ? rest.length : this.shortestWord();
      const longest = isLast ? rest.length : rest.length - 1;
      for (let end = shortest; end <= longest; end++) {
        const [text, after] = [rest.slice(0, end), rest.slice(end)];
        if (areNumbersMeeting(text, after)) continue;
        // The last word has the edits that no other has taken.
        for (const spent of isLast ? [left] : new Set([0, left])) {
          const query = this.wordQuery(text, spent, done);
          if (query?.cost(segment))
            phrases.push(...cut([...done, { text, query }], after, left - spent));
        }
      }
      return phrases;
    };
    return segment.memo(this, () => cut([], split, edits));
  }

  private wordQuery(text: string, edits: number, before: Piece[]): SpanQuery | undefined {
    const { split, words } = this.probe;
    const unfinished = this.probe.unfinished && before.length === words - 1 && isTelling(before);
    if (edits > 0) {
      // No edit changes a number, or the unit that follows one.
      const mayBeShort = unfinished && !/\d/.test(split);
      if (text.length < (mayBeShort ? SHORTEST_WORD : SHORTEST_WITH_A_TYPO)) return undefined;
      if (/\d/.test(text)) return undefined;
      const kept = text.length < SHORTEST_WITH_A_TYPO ? 1 : 0;
      const accept = (_: string, spelling: string): boolean => spelling !== text;
      return new EditsQuery({ misspelt: text, edits, unfinished, kept, accept });
    }
    if (unfinished) return new PrefixQuery(text);
    const mayBeStopWord = before.length > 0 || words > 2 || this.mayLeadAsStopWord(text);
    return new TermQuery({ word: text, stopWords: mayBeStopWord, variants: true });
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
