import { areNumbersMeeting } from '../../../analysis/codes';
import { isEnglishWord } from '../../../analysis/languages/english-words';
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

/** Adjacent words that make a text when they are joined. */
export class SplitQuery implements SpanQuery {
  private readonly probe: Required<ProbeOf<'split'>>;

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
    // `done` has the words so far, `rest` is still to be cut, and `left` is how many edits remain.
    const cut = (done: SpanQuery[], rest: string, left: number): PhraseQuery[] => {
      if (done.length === words) return [new PhraseQuery(done.map((query) => [query]))];
      const isLast = done.length === words - 1;
      const phrases: PhraseQuery[] = [];
      // The last word takes all the rest, and any other must leave a letter.
      const shortest = isLast ? rest.length : done.length > 0 ? 1 : SHORTEST_WORD;
      const longest = isLast ? rest.length : rest.length - 1;
      for (let end = shortest; end <= longest; end++) {
        if (!isLast && areNumbersMeeting(rest.slice(0, end), rest.slice(end))) continue;
        // The last word has the edits that no other has taken.
        for (const spent of isLast ? [left] : new Set([0, left])) {
          const query = this.wordQuery(rest.slice(0, end), spent, done.length);
          if (query?.cost(segment))
            phrases.push(...cut([...done, query], rest.slice(end), left - spent));
        }
      }
      return phrases;
    };
    return segment.memo(this, () => cut([], split, edits));
  }

  private wordQuery(text: string, edits: number, place: number): SpanQuery | undefined {
    const { split, words } = this.probe;
    const unfinished = this.probe.unfinished && place === words - 1;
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
    // The first of two may be a stop word only if the text is no word itself. So `thewho` finds
    // "The Who", and `therapist` does not find "the rapist".
    return new TermQuery({
      word: text,
      stopWords: place > 0 || words > 2 || !isEnglishWord(split),
      variants: /^\d/.test(text),
    });
  }
}
