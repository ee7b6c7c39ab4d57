import { LANGUAGES } from '../../analysis/languages/languages';
import type { Field } from '../../index/components/columns/columns';
import type { SegmentReader } from '../../index/segment/segment-reader';
import type { Language } from '../../types/language';
import type { Visible } from '../filter/visibility';

type VisibleSegment = Visible & { reader: SegmentReader };

/**
 * Figures over the records that one scope sees. Hidden and deleted records count in none of them,
 * so scores tell nothing of those, and do not depend on how the records lie in segments.
 */
export class Statistics {
  readonly records: number = 0;
  readonly documents: number = 0;
  /** Of all documents, in words. */
  readonly length: number = 0;
  readonly languages: Language[];
  private readonly segments: VisibleSegment[];

  constructor(segments: VisibleSegment[]) {
    let languages = 0;
    for (const { visible, totals } of segments) {
      this.records += visible.size;
      this.documents += totals.documentCount;
      this.length += totals.length;
      languages |= totals.languages;
    }
    this.languages = LANGUAGES.filter((_, number) => languages & (1 << number));
    this.segments = segments;
  }

  /** The fields of a type that have a document. One that is in several segments is there for each. */
  fieldsOf(type: string): Field[] {
    return this.segments.flatMap(({ reader: { columns }, totals }) =>
      columns
        .numbersOfType(type)
        .filter((number) => totals.documents[number] > 0)
        .map((number) => columns.fields[number]),
    );
  }

  /** In words. It is rounded to three digits, so that most writes leave it as it is. */
  averageLength(field: Field): number {
    let documents = 0;
    let length = 0;
    for (const { reader, totals } of this.segments) {
      const number = reader.columns.numberOf(field);
      if (number === undefined) continue;
      documents += totals.documents[number];
      length += totals.lengths[number];
    }
    return Number((length / documents || 1).toPrecision(3));
  }
}
