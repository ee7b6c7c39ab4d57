import type { TextRange } from '../../analysis/passages';
import type { Postings } from '../../index/components/terms/postings';
import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import type { Reason } from '../../types';
import type { SegmentContext } from '../context/segment-context';
import type { Alternative } from './clause';
import type { Matches } from './matches';

/** Where one alternative occurs in one document of a result. */
export interface Finding {
  /** The document's number within its record. */
  place: number;
  alternative: Alternative;
  /** False if a better alternative of the same clause is in the document too. */
  isBest: boolean;
  /** What it adds to the record's tf, by which the reason's score is shared among documents. */
  tf: number;
  /** How much a mark of it says in a snippet. */
  importance: number;
  postings: [list: Postings, posting: number][];
}

/** One part of a record's score, and the places in its texts that earned it. */
export interface Explanation {
  record: number;
  reason: Reason;
  findings: Finding[];
  /** Without findings: the document that earned it. If this is missing too, the whole record did. */
  place?: number;
  /** In place of that: the part of a document that earned it, which becomes the document's snippet. */
  passage?: TextRange;
}

/** Picks and scores records. It is made for one search, and asked once about each segment. */
export interface Query {
  /** Only visible records. The caller may change the arrays, which last as long as those of `into`. */
  matches(segment: SegmentContext, into: Arena): Promise<Matches>;
  /** The parts of the scores of some records that it matched. */
  explain(segment: SegmentContext, records: RecordSet): Promise<Explanation[]>;
}
