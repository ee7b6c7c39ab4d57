import sumBy from 'lodash/sumBy';
import type { Postings } from '../../../index/components/terms/postings';
import { RecordSet } from '../../../index/encoding/record-set';
import type { ProbeOf } from '../../../types/indexer';
import type { SegmentContext } from '../../context/segment-context';
import type { SpanQuery } from '../span-query';
import { unionCost } from '../union';
import { Cutter, type Piece } from './cutter';
import { PhraseQuery } from './phrase-query';

/** A cut's first words are not looked up by themselves while they are as few and as common as "in the". */
const FEW_WORDS = 3;
const COMMON_POSTINGS = 5000;
/** A text such as "a aa a aaa" has every cut of `aaaaaaaa`, so only so many longer ones are followed. */
const MOST_LONG_CUTS = 64;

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
  private readonly cutter: Cutter;

  constructor(probe: ProbeOf<'split'>) {
    this.cutter = new Cutter(probe);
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
      if (this.cutter.restAfter(cut) === '') {
        found.push(...(await phraseOf(cut).postings(segment, records)));
        return;
      }
      const left = await narrowed(records, cut, segment);
      if (left.size === 0) return;
      if (cut.length > FEW_WORDS) {
        longCuts++;
        if (longCuts > MOST_LONG_CUTS) return;
      }
      for (const piece of await segment.withPages(() => this.cutter.piecesAfter(cut, segment))) {
        await follow([...cut, piece], left);
      }
    };
    for (const first of await segment.withPages(() => this.firstPieces(segment))) {
      await follow([first], within);
    }
    return found;
  }

  private firstPieces(segment: SegmentContext): Piece[] {
    return segment.memo(this, () => this.cutter.piecesAfter([], segment));
  }
}
