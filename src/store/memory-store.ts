import isMatch from 'lodash/isMatch';
import {
  blobOfPage,
  type ManifestNews,
  type Note,
  type Page,
  type Queue,
  Routines,
  type Store,
  type StoredManifest,
} from './store';

/** Keeps an index for as long as the process lives. */
export class MemoryStore implements Store {
  readonly kind = 'memory';
  readonly routines = new Routines();
  private manifest: StoredManifest | undefined;
  private readonly queue = new Set<string>();
  private readonly collections = new Map<string, Map<string, Page>>();
  private readonly notes = new Map<string, Note>();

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

  private pagesIn(name: string): Map<string, Page> {
    let collection = this.collections.get(name);
    if (!collection) {
      collection = new Map();
      this.collections.set(name, collection);
    }
    return collection;
  }
}
