import once from 'lodash/once';
import sumBy from 'lodash/sumBy';
import type { Postings } from '../../../index/components/terms/postings';
import { RecordSet } from '../../../index/encoding/record-set';
import type { ProbeOf } from '../../../types/indexer';
import type { SegmentContext } from '../../context/segment-context';
import type { SpanQuery } from '../span-query';
import { unionCost } from '../union';
import { Cutter, type CutWord } from './cutter';
import { PhraseQuery } from './phrase-query';

/** A cut is judged by so many of its last words. */
const WORDS_JUDGED = 3;
/** Two words of at most this length may be as common as "in the", and are judged only with a third. */
const SHORT_WORD = 3;
/** A text such as "a aa a aaa" has every cut of `aaaaaaaa`, so only so many are followed in a segment. */
const MOST_CUTS = 500;

const phraseOf = (cut: CutWord[]): PhraseQuery => new PhraseQuery(cut.map(({ step }) => step));

const isWorthJudging = (cut: CutWord[]): boolean =>
  cut.length > 2 || (cut.length === 2 && cut.some(({ text }) => text.length > SHORT_WORD));

/** The records `within` that have the phrase. */
async function recordsWith(
  phrase: PhraseQuery,
  segment: SegmentContext,
  within: RecordSet,
): Promise<RecordSet> {
  const lists = await phrase.postings(segment, within);
  if (lists.length === 0) return RecordSet.EMPTY;
  const having = segment.newSet();
  for (const { length, records } of lists) for (let i = 0; i < length; i++) having.add(records[i]);
  return having;
}

/** Adjacent words that make a text when they are joined. */
export class SplitQuery implements SpanQuery {
  private readonly cutter: Cutter;

  constructor(probe: ProbeOf<'split'>) {
    this.cutter = new Cutter(probe);
  }

  cost(segment: SegmentContext): number {
    return sumBy(this.firstWords(segment), ({ step }) => unionCost(step, segment));
  }

  /**
   * A long text can be cut in thousands of ways. So it is cut from the left, and a cut is followed
   * only in the records that have its words so far.
   */
  async postings(segment: SegmentContext, within: RecordSet): Promise<Postings[]> {
    const found: Postings[] = [];
    // Judging hundreds of cuts would fill the search's arena.
    const scratch = once(() => segment.withOwnArena());
    let cuts = 0;
    const goOn = async (cut: CutWord[], records: RecordSet): Promise<void> => {
      const next = await segment.withPages(() => this.cutter.wordsAfter(cut, segment));
      for (const word of next) await follow([...cut, word], records);
    };
    const follow = async (cut: CutWord[], records: RecordSet): Promise<void> => {
      if (this.cutter.restAfter(cut) === '') {
        found.push(...(await phraseOf(cut).postings(segment, records)));
        return;
      }
      cuts++;
      if (cuts > MOST_CUTS) return;
      if (!isWorthJudging(cut)) return goOn(cut, records);
      const release = scratch().workspace.arena.checkpoint();
      const left = await recordsWith(phraseOf(cut.slice(-WORDS_JUDGED)), scratch(), records);
      if (left.size > 0) await goOn(cut, left);
      release();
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
