import type { Postings } from '../../../index/components/terms/postings';
import type { Arena } from '../../../index/encoding/arena';
import type { RecordSet } from '../../../index/encoding/record-set';
import type { ProbeOf } from '../../../types/indexer';
import type { SegmentContext } from '../../context/segment-context';
import type { SpanQuery } from '../span-query';
import { Cutter, type CutWord } from './cutter';
import { PhraseQuery } from './phrase-query';

/** A cut that goes on is judged by so many of its last words. */
const WORDS_JUDGED = 3;
/** Two words of at most this length may be as common as "in the", and are judged only with a third. */
const SHORT_WORD = 3;
/** A text such as "a aa a aaa" has every cut of `aaaaaaaa`, so only so many are followed, and found, in a segment. */
const MOST_CUTS = 500;
const MOST_FOUND = 16;

const phraseOf = (cut: CutWord[]): PhraseQuery => new PhraseQuery(cut.map(({ step }) => step));

/** A whole cut of two words costs no more to find than to judge. */
function isWorthJudging(cut: CutWord[], isWhole: boolean): boolean {
  if (cut.length !== 2) return cut.length > 2;
  return !isWhole && cut.some(({ text }) => text.length > SHORT_WORD);
}

/** The records `within` that have the phrase. */
function recordsWith(
  phrase: PhraseQuery,
  segment: SegmentContext,
  within: RecordSet,
  into: Arena,
): Promise<RecordSet | undefined> {
  return segment.workspace.withScratch(async (scratch) => {
    const lists = await phrase.postings(segment, within, scratch);
    if (lists.length === 0) return undefined;
    const having = segment.newSet(into);
    for (const { length, records } of lists) having.addEach(records, length);
    return having;
  });
}

/** Adjacent words that make a text when they are joined. */
export class SplitQuery implements SpanQuery {
  readonly sureLetters: number;
  readonly isCostly = true;
  private readonly cutter: Cutter;

  constructor(probe: ProbeOf<'split'>) {
    this.sureLetters = probe.split.length;
    this.cutter = new Cutter(probe);
  }

  mayFind(segment: SegmentContext): boolean {
    return this.firstWords(segment).length > 0;
  }

  /**
   * A long text can be cut in thousands of ways. So it is cut from the left, and a cut is followed
   * only in the records that have its words so far.
   */
  async postings(segment: SegmentContext, within: RecordSet, into: Arena): Promise<Postings[]> {
    const found: Postings[] = [];
    let cuts = 0;
    const goOn = async (cut: CutWord[], records: RecordSet): Promise<void> => {
      const next = await segment.withPages(() => this.cutter.wordsAfter(cut, segment));
      for (const word of next) await follow([...cut, word], records);
    };
    const take = async (cut: CutWord[], records: RecordSet): Promise<void> => {
      found.push(...(await phraseOf(cut).postings(segment, records, into)));
    };
    const follow = async (cut: CutWord[], records: RecordSet): Promise<void> => {
      const isWhole = this.cutter.restAfter(cut) === '';
      if (!isWhole) cuts++;
      if (cuts > MOST_CUTS || found.length >= MOST_FOUND) return;
      const proceed = isWhole ? take : goOn;
      if (!isWorthJudging(cut, isWhole)) return proceed(cut, records);
      const judged = phraseOf(isWhole ? cut : cut.slice(-WORDS_JUDGED));
      await segment.workspace.withScratch(async (scratch) => {
        const left = await recordsWith(judged, segment, records, scratch);
        if (left) await proceed(cut, left);
      });
    };
    for (const first of await segment.withPages(() => this.firstWords(segment))) {
      await follow([first], within);
    }
    return found;
  }

  private firstWords(segment: SegmentContext): CutWord[] {
    return segment.memo(this, () => this.cutter.wordsAfter([], segment));
  }
}
