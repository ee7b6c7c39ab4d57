import type { Pacer } from '../../async/pacer';
import { splitPath } from '../../model/attributes';
import { componentOf, type Segment } from '../commit/state';
import type { AttributeColumn } from '../components/attributes/attribute-column';
import { ATTRIBUTES, type Attributes } from '../components/attributes/attributes';
import { COLUMNS, type Columns } from '../components/columns/columns';
import { TERMS, type Terms } from '../components/terms/terms';
import { BlobReader } from '../pages/blob-reader';
import type { Decoded, PageCache } from '../pages/page-cache';
import type { SegmentComponent } from './component';

/** The cache key of a component's reader. Other things decoded from its blob use their offsets. */
const READER_KEY = -1;

/**
 * The way into one segment, for one operation. Nothing outside `index/` knows how the bytes lie.
 * Its reads are synchronous, and belong inside `withPages`.
 */
export class SegmentReader {
  readonly segment: Segment;
  readonly cache: PageCache;
  private readonly opened = new Map<SegmentComponent, Decoded>();

  constructor(segment: Segment, cache: PageCache) {
    this.segment = segment;
    this.cache = cache;
  }

  get columns(): Columns {
    return this.open(COLUMNS);
  }

  get attributes(): Attributes {
    return this.open(ATTRIBUTES);
  }

  get terms(): Terms {
    return this.open(TERMS);
  }

  /** A component's reader. Once it has been given, it is given again without reading a page. */
  open<Reader extends Decoded>(component: SegmentComponent<Reader>): Reader {
    const known = this.opened.get(component);
    if (known) return known as Reader;
    const blob = new BlobReader(componentOf(this.segment, component)!, this.cache);
    const reader = blob.decoded(READER_KEY, component.open);
    this.opened.set(component, reader);
    return reader;
  }

  /** The column that a dotted path lies in, if any record has it. It fetches its own pages. */
  async columnOf(path: string, pacer: Pacer): Promise<AttributeColumn | undefined> {
    const read = (): AttributeColumn | undefined => this.attributes.column(splitPath(path).root);
    return (await this.cache.withPages(read, pacer))?.decode(pacer);
  }

  /** A record as it is stored; see `decodeRecord`. */
  line(record: number): string {
    const [start, end] = this.columns.records.lineRange(record);
    return new BlobReader(this.segment.records, this.cache).text(start, end);
  }
}
