import { blobOfPage, type Note, type Page, type Store, type StoredManifest } from './store';

/** Keeps an index for as long as the process lives. */
export class MemoryStore implements Store {
  readonly kind = 'memory';
  private manifest: StoredManifest | undefined;
  private readonly collections = new Map<string, Map<string, Page>>();
  private readonly notes = new Map<string, Note>();

  async readManifest(known?: string): Promise<StoredManifest | 'unchanged' | undefined> {
    return this.manifest && this.manifest.stamp === known ? 'unchanged' : this.manifest;
  }

  async createManifest(manifest: StoredManifest): Promise<void> {
    this.manifest ??= manifest;
  }

  async swapManifest(expected: string, manifest: StoredManifest): Promise<boolean> {
    if (this.manifest?.stamp !== expected) return false;
    this.manifest = manifest;
    return true;
  }

  async appendToLog(
    expected: string,
    stamp: string,
    writer: string,
    entry: string,
  ): Promise<boolean> {
    const old = this.manifest;
    if (old?.stamp !== expected) return false;
    const writers = { ...old.writers, [writer]: stamp };
    this.manifest = { ...old, stamp, writers, log: [...old.log, entry] };
    return true;
  }

  async makeDurable(): Promise<void> {}

  async writePages(collection: string, pages: Page[]): Promise<void> {
    for (const page of pages) this.pagesIn(collection).set(page.id, page);
  }

  async readPages(collection: string, ids: string[]): Promise<Page[]> {
    return ids.flatMap((id) => this.pagesIn(collection).get(id) ?? []);
  }

  async listBlobs(collection: string): Promise<string[]> {
    return [...new Set(Array.from(this.pagesIn(collection).keys(), blobOfPage))];
  }

  async deleteBlobs(collection: string, blobs: string[]): Promise<void> {
    const doomed = new Set(blobs);
    const pages = this.pagesIn(collection);
    for (const id of pages.keys()) if (doomed.has(blobOfPage(id))) pages.delete(id);
  }

  async readNote(id: string): Promise<Note | undefined> {
    return this.notes.get(id);
  }

  async createNote(id: string, note: Note): Promise<void> {
    if (!this.notes.has(id)) this.notes.set(id, note);
  }

  async updateNote(id: string, where: Note, set: Note): Promise<boolean> {
    const note = this.notes.get(id);
    if (!note || Object.keys(where).some((field) => note[field] !== where[field])) return false;
    this.notes.set(id, { ...note, ...set });
    return true;
  }

  private pagesIn(name: string): Map<string, Page> {
    let collection = this.collections.get(name);
    if (!collection) this.collections.set(name, (collection = new Map()));
    return collection;
  }
}
