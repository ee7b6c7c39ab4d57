import isMatch from 'lodash/isMatch';
import {
  blobOfPage,
  type IdRange,
  type Item,
  type ManifestNews,
  type Note,
  type Page,
  type Queue,
  Routines,
  type Shelf,
  type Store,
  type StoredManifest,
} from './store';

const isIn = ({ id }: Item, range?: IdRange): boolean =>
  !range || (id >= range[0] && id <= range[1]);

/** Keeps an index for as long as the process lives. */
export class MemoryStore implements Store {
  readonly kind = 'memory';
  readonly routines = new Routines();
  private manifest: StoredManifest | undefined;
  private readonly queue = new Set<string>();
  private readonly collections = new Map<string, Map<string, Page>>();
  private readonly notes = new Map<string, Note>();
  private readonly shelves: Record<Shelf, Map<string, Item>> = {
    'learning.rules': new Map(),
    'learning.counts': new Map(),
  };

  async readManifest(known?: string): Promise<ManifestNews> {
    return this.manifest && this.manifest.stamp === known ? 'unchanged' : this.manifest;
  }

  async createManifest(manifest: StoredManifest): Promise<void> {
    this.manifest ??= manifest;
  }

  async swapManifest(
    expected: string,
    manifest: StoredManifest,
    ticket?: string,
  ): Promise<boolean> {
    const [first] = this.queue;
    const isInTurn = first === undefined || first === ticket;
    if (this.manifest?.stamp !== expected || !isInTurn) return false;
    this.manifest = manifest;
    if (ticket) this.queue.delete(ticket);
    return true;
  }

  async appendToLog(
    expected: string,
    stamp: string,
    writer: string,
    entry: string,
    ticket?: string,
  ): Promise<boolean> {
    const old = this.manifest;
    if (!old) return false;
    const writers = { ...old.writers, [writer]: stamp };
    return this.swapManifest(
      expected,
      { ...old, stamp, writers, log: [...old.log, entry] },
      ticket,
    );
  }

  makeDurable(known?: string): Promise<ManifestNews> {
    return this.readManifest(known);
  }

  async joinQueue(ticket: string, known: string): Promise<Queue> {
    this.queue.add(ticket);
    const [first] = this.queue;
    return { first, manifest: await this.readManifest(known) };
  }

  async leaveQueue(ticket: string): Promise<void> {
    this.queue.delete(ticket);
  }

  async clearQueue(first: string): Promise<void> {
    if ([...this.queue][0] === first) this.queue.clear();
  }

  async writePages(collection: string, pages: Page[]): Promise<void> {
    for (const page of pages) this.pagesIn(collection).set(page.id, page);
  }

  async readPages(collection: string, ids: string[]): Promise<Page[]> {
    return ids.flatMap((id) => this.pagesIn(collection).get(id) ?? []);
  }

  async listBlobs(collection: string): Promise<string[]> {
    return [...new Set(Array.from(this.pagesIn(collection).keys(), blobOfPage))];
  }

  async countPages(collection: string, ids: string[]): Promise<number> {
    return ids.filter((id) => this.pagesIn(collection).has(id)).length;
  }

  async collectionIds(): Promise<Map<string, string>> {
    return new Map();
  }

  async deleteBlobs(collection: string, blobs: string[]): Promise<void> {
    const doomed = new Set(blobs);
    const pages = this.pagesIn(collection);
    for (const id of pages.keys()) if (doomed.has(blobOfPage(id))) pages.delete(id);
  }

  async readNotes(ids: string[]): Promise<Map<string, Note>> {
    return new Map([...this.notes].filter(([id]) => ids.includes(id)));
  }

  async createNote(id: string, note: Note): Promise<void> {
    if (!this.notes.has(id)) this.notes.set(id, note);
  }

  async updateNotes(ids: string[], where: Note, set: Note): Promise<number> {
    const matching = [...this.notes].filter(
      ([id, note]) => ids.includes(id) && isMatch(note, where),
    );
    for (const [id, note] of matching) this.notes.set(id, { ...note, ...set });
    return matching.length;
  }

  async readItems(shelf: Shelf, range?: IdRange): Promise<Item[]> {
    return [...this.shelves[shelf].values()].filter((item) => isIn(item, range));
  }

  async putItem(shelf: Shelf, item: Item): Promise<void> {
    this.shelves[shelf].set(item.id, item);
  }

  async swapItem(shelf: Shelf, item: Item, expected: string | undefined): Promise<boolean> {
    if (this.shelves[shelf].get(item.id)?.version !== expected) return false;
    this.shelves[shelf].set(item.id, item);
    return true;
  }

  async deleteItems(shelf: Shelf, ranges?: IdRange[]): Promise<void> {
    for (const item of this.shelves[shelf].values())
      if (ranges?.some((range) => isIn(item, range)) ?? true) this.shelves[shelf].delete(item.id);
  }

  /** These items end with their engine. */
  async letItemsExpire(): Promise<void> {}

  private pagesIn(name: string): Map<string, Page> {
    let collection = this.collections.get(name);
    if (!collection) {
      collection = new Map();
      this.collections.set(name, collection);
    }
    return collection;
  }
}
