import { analyse, type Analysis } from '../../analysis/analyse';
import { chunksOf } from '../../analysis/chunks';
import { withOverlays } from '../../analysis/overlays/overlays';
import { Pacer } from '../../async/pacer';
import { decodeRecord } from '../../model/record';
import { RECORDS_COLLECTION } from '../../store/store';
import type { Language } from '../../types/language';
import { type Segment, segmentOf } from '../commit/state';
import { typesIn } from '../components/columns/columns-writer';
import { ByteWriter } from '../encoding/bytes';
import {
  type Blob,
  type Content,
  localBlob,
  pageSizeForComponents,
  pageSizeForRecords,
} from '../pages/blob';
import type { Tuning } from '../tuning';
import type { ComponentWriter, SegmentBuild, SegmentComponent } from './component';
import { type AnalysedDocument, DocumentsDraft } from './documents-draft';
import { NEWLINE } from './stored-records';
import { TermsDraft } from './terms-draft';

type SegmentBudget = Pick<Tuning, 'segmentRecords' | 'segmentLength' | 'segmentTerms'>;

export interface BuildOptions {
  components: SegmentComponent[];
  onFailure: SegmentBuild['onFailure'];
  /** Of the components; see `Tuning`. */
  pageBytes?: number;
}

/** An empty document costs about as much as this many characters. */
const WORK_PER_DOCUMENT = 64;

/**
 * A field counts as this many terms in a segment's budget, because a search reads all of a
 * segment's fields at once, and its terms only as it needs them.
 */
const TERMS_PER_FIELD = 50;

/** Analyses records once, and shows them to the writer of each component. */
export class SegmentBuilder {
  /** How many records it has taken. */
  count = 0;
  private readonly components: SegmentComponent[];
  private readonly writers: ComponentWriter[];
  private readonly build: SegmentBuild;
  private readonly pageBytes: number | undefined;
  private lines = new ByteWriter();

  constructor({ components, onFailure, pageBytes }: BuildOptions) {
    const pacer = new Pacer();
    this.build = { documents: new DocumentsDraft(), terms: new TermsDraft(), pacer, onFailure };
    this.components = components;
    this.pageBytes = pageBytes;
    this.writers = components.map((component) => component.writer(this.build));
  }

  get types(): string[] {
    return typesIn(this.build.documents.fields);
  }

  /** Takes the records in order, and with a `budget` stops after the one that fills it. */
  async add(lines: Iterable<string>, budget?: SegmentBudget): Promise<this> {
    const { documents, pacer } = this.build;
    for (const line of lines) {
      // Making a line of millions of characters takes a while, and so does reading it.
      if (pacer.dueAfter(line.length)) await pacer.rest();
      const record = decodeRecord(line);
      const lineBytes = this.addLine(line);
      for (const writer of this.writers) {
        const adding = writer.addRecord?.(record, this.count, lineBytes);
        if (adding) await adding;
      }
      if (pacer.dueAfter(line.length)) await pacer.rest();
      for (let place = 0; place < record.documents.length; place++) {
        const stored = record.documents[place];
        const { path, text } = stored;
        const language = stored.language as Language;
        const { type } = record;
        const document = {
          record: this.count,
          place,
          type,
          path,
          language,
          length: 0,
          positions: 0,
        };
        for (const chunk of chunksOf(text)) {
          // A chunk of encoded data has thousands of new words, which makes each of these a long step.
          const analysis = analyse(chunk.text, language);
          if (pacer.dueAfter(chunk.text.length)) await pacer.rest();
          this.addChunk(chunk.text, analysis, document);
          if (pacer.dueAfter(chunk.text.length)) await pacer.rest();
        }
        for (const writer of this.writers) writer.addDocument?.(stored, documents.count);
        documents.add(document);
        if (pacer.dueAfter(WORK_PER_DOCUMENT)) await pacer.rest();
      }
      this.count++;
      if (budget && this.fills(budget)) break;
    }
    return this;
  }

  /**
   * The blobs, records first, each as soon as it is ready, so that storing it overlaps with the next.
   * It lets go of what each was made from, since those buffers are most of an import's memory.
   */
  async *finish(): AsyncGenerator<Content> {
    const pageSize = this.pageBytes || pageSizeForComponents(this.lines.length);
    yield this.takeRecords();
    for (const component of this.components)
      yield { ...(await this.write(component, this.writers.shift()!)), pageSize };
  }

  private takeRecords(): Content {
    const data = this.lines.finish();
    this.lines = new ByteWriter();
    const pageSize = pageSizeForRecords(data.length, this.count);
    return { collection: RECORDS_COLLECTION, version: '', data, head: data.length, pageSize };
  }

  private async write(
    { collection, version }: SegmentComponent,
    writer: ComponentWriter,
  ): Promise<Content> {
    const { pacer } = this.build;
    if (pacer.due()) await pacer.rest();
    const out = new ByteWriter();
    const header = await writer.finish(out);
    const head = out.length;
    out.text(JSON.stringify(header));
    return { collection, version, data: out.finish(), head };
  }

  /** Gives the number of bytes that the line takes. */
  private addLine(line: string): number {
    const start = this.lines.length;
    this.lines.text(line);
    this.lines.fixed(NEWLINE, 1);
    return this.lines.length - start;
  }

  private addChunk(text: string, analysis: Analysis, document: AnalysedDocument): void {
    const { documents, terms } = this.build;
    const { tokens, length, positions } = analysis;
    terms.add(withOverlays(text, tokens), documents.count, document.positions);
    document.length += length;
    document.positions += positions;
    for (const writer of this.writers) writer.addChunk?.(text, document.language, documents.count);
  }

  private fills({ segmentRecords, segmentLength, segmentTerms }: SegmentBudget): boolean {
    if (this.count >= segmentRecords || this.lines.length >= segmentLength) return true;
    return this.distinctTerms() >= segmentTerms;
  }

  private distinctTerms(): number {
    let count = this.build.terms.keys.size + this.build.documents.fields.length * TERMS_PER_FIELD;
    for (const { distinct = 0 } of this.writers) count += distinct;
    return count;
  }
}

/** A segment that lives in this process's memory only. */
export async function buildLocalSegment(lines: string[], options: BuildOptions): Promise<Segment> {
  const builder = await new SegmentBuilder(options).add(lines);
  const blobs: Blob[] = [];
  for await (const content of builder.finish()) blobs.push(localBlob(content));
  return segmentOf(blobs, builder.count);
}
