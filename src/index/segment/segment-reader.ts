import type { Pacer } from '../../async/pacer';
import { splitPath } from '../../model/attributes';
import { isOwnAttribute } from '../../model/own-attributes';
import { componentOf, type Segment } from '../commit/state';
import { type AttributeColumn, EMPTY_COLUMN } from '../components/attributes/attribute-column';
import { ATTRIBUTES, type Attributes } from '../components/attributes/attributes';
import { COLUMNS, type Columns } from '../components/columns/columns';
import { TERMS, type Terms } from '../components/terms/terms';
import type { Range } from '../pages/blob';
import { BlobReader } from '../pages/blob-reader';
import type { Decoded, PageCache } from '../pages/page-cache';
import type { SegmentComponent } from './component';
import { ownColumn } from './own-columns';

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
    const blob = componentOf(this.segment, component)!;
    this.cache.noteUse(blob);
    const reader = new BlobReader(blob, this.cache).reader(component.open);
    this.opened.set(component, reader);
    return reader;
  }

  /** The column that a dotted path lies in. It fetches its own pages. */
  columnOf(path: string, pacer: Pacer): Promise<AttributeColumn> {
    const { root } = splitPath(path);
    return this.cache.withPages(() => {
      const stored = this.attributes.column(root) ?? EMPTY_COLUMN;
      return isOwnAttribute(root) ? ownColumn(this, root, stored) : stored;
    }, pacer);
  }

  /** A record as it is stored; see `decodeRecord`. */
  line(record: number): string {
    return this.text(this.columns.lineRange(record));
  }

  /** A part of the records blob. */
  text([start, end]: Range): string {
    return new BlobReader(this.segment.records, this.cache).text(start, end);
  }
}
