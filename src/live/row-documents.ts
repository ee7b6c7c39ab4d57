import isEqual from 'lodash/isEqual';
import union from 'lodash/union';
import { recordId } from '../model/doc-id';
import { encodeBase } from '../model/values/encode';
import type { Base, SearchResult } from '../types';
import type { DocumentHandle, DocumentSource, LiveView } from '../types/live';

type Fields = Record<string, unknown>;

/** Where the documents go. In `changed`, a field that is gone is `undefined`. */
export interface DocumentSink {
  added(collection: string, id: Base, fields: Fields): void;
  changed(collection: string, id: Base, fields: Fields): void;
  removed(collection: string, id: Base): void;
}

/** One answer of a search. */
export interface Page {
  results: SearchResult[];
  view: Pick<LiveView, 'sees' | 'key'>;
  /** Awaited before a changed document is sent. If the view no longer holds, it pauses the documents. */
  confirm(): Promise<void>;
  /** Sends it with only these of its results. */
  send(listed: SearchResult[]): void;
}

interface Sent {
  collection: string;
  id: Base;
  fields: Fields;
}

const keyOf = (name: string, base: Base): string => recordId(name, encodeBase('base', base));

function changesBetween(before: Fields, after: Fields): Fields | undefined {
  const names = union(Object.keys(before), Object.keys(after));
  const changed = names.filter((name) => !isEqual(before[name], after[name]));
  return changed.length > 0
    ? Object.fromEntries(changed.map((name) => [name, after[name]]))
    : undefined;
}

/**
 * Sends the documents of one open search's rows. A document arrives before its row and leaves after
 * it. The index may lag, so a row is left out while the rule does not allow its document as it is now.
 */
export class RowDocuments {
  private readonly sink: DocumentSink;
  /** By record id. */
  private readonly handles = new Map<string, { source: DocumentSource; handle: DocumentHandle }>();
  /** By collection and id, since two types may show one document. */
  private sent = new Map<string, Sent>();
  /** Absent while access is in doubt. */
  private page: Page | undefined;
  private listed: SearchResult[] | undefined;
  private isStopped = false;

  constructor(sink: DocumentSink) {
    this.sink = sink;
  }

  /** Reads what a page will need. A document that seems hidden is read again, since its transform may have been outdated. */
  async load(
    { results, view }: Pick<Page, 'results' | 'view'>,
    sourceOf: (result: SearchResult) => DocumentSource | undefined,
  ): Promise<void> {
    if (this.isStopped) return;
    const reads = results.map((result) => {
      const handle = this.open(result, sourceOf(result));
      const document = handle?.current();
      return document && view.sees(document) ? undefined : handle?.read();
    });
    await Promise.all(reads);
  }

  /** Sends a page that has been loaded, and from then on the changes of its documents. */
  show(page: Page): void {
    const keys = new Set(page.results.map(({ type, base }) => keyOf(type, base)));
    for (const key of this.handles.keys()) if (!keys.has(key)) this.close(key);
    this.page = page;
    this.listed = undefined;
    this.update();
  }

  /** Sends nothing more until the next page is shown. */
  pause(): void {
    this.page = undefined;
  }

  stop(): void {
    this.isStopped = true;
    this.pause();
    for (const key of this.handles.keys()) this.close(key);
  }

  private open({ type, base }: SearchResult, source?: DocumentSource): DocumentHandle | undefined {
    const key = keyOf(type, base);
    if (this.handles.get(key)?.source !== source) {
      this.close(key);
      if (source)
        this.handles.set(key, { source, handle: source.open(base, () => this.change(key)) });
    }
    return this.handles.get(key)?.handle;
  }

  private close(key: string): void {
    this.handles.get(key)?.handle.close();
    this.handles.delete(key);
  }

  private async change(key: string): Promise<void> {
    if (!this.page?.results.some(({ type, base }) => keyOf(type, base) === key)) return;
    await this.page.confirm();
    this.update();
  }

  private update(): void {
    const { page, sink, sent } = this;
    if (!page) return;
    const wanted = new Map<string, Sent>();
    const listed = page.results.filter(({ type, base }) => {
      const own = this.handles.get(keyOf(type, base));
      if (!own) return true;
      const document = own.handle.current();
      if (!document || !page.view.sees(document)) return false;
      const collection = own.source.collectionName;
      const key = keyOf(collection, base);
      wanted.set(key, {
        collection,
        id: base,
        fields: { ...wanted.get(key)?.fields, ...document.fields },
      });
      return true;
    });
    for (const [key, { collection, id, fields }] of wanted) {
      const before = sent.get(key);
      const changes = before && changesBetween(before.fields, fields);
      if (!before) sink.added(collection, id, fields);
      else if (changes) sink.changed(collection, id, changes);
    }
    if (!isEqual(listed, this.listed)) page.send(listed);
    for (const [key, { collection, id }] of sent)
      if (!wanted.has(key)) sink.removed(collection, id);
    this.sent = wanted;
    this.listed = listed;
  }
}
