import { analyse, endOfChunk } from '../../analysis/analyse';
import type { Language } from '../../analysis/languages';
import { analyserVersion } from '../../analysis/version';
import { isOrdinary, languageIn, type Word } from '../../analysis/word';
import { fullword } from '../../indexers/fullword';
import { type Registered, tokensOf } from '../../indexers/registry';
import { Pacer } from '../../model/pacer';
import { decodeRecord, type StoredDocument, type StoredRecord } from '../../model/record';
import { RECORDS_COLLECTION } from '../../store/store';
import { type Content, contentOf } from '../pages/blob';
import { ByteWriter } from '../encoding/bytes';
import { ColumnsWriter } from '../components/columns-writer';
import { TokenTableWriter } from '../encoding/token-table';
import { VocabularyWriter } from '../components/terms-writer';

/** A record to index. Whoever has it decoded already passes it along. */
export interface Entry {
  line: string;
  record?: StoredRecord;
}

export interface BuildOptions {
  /** `fullword` must be among them. */
  indexers: Registered[];
  /** Hears of an app's indexer that failed on a text. The text stays out of its postings only. */
  onFailure: (indexer: Registered, error: unknown) => void;
}

interface Table {
  indexer: Registered;
  writer: TokenTableWriter;
}

class SegmentBuilder {
  private readonly pacer = new Pacer();
  private readonly columns = new ColumnsWriter();
  private readonly vocabulary = new VocabularyWriter();
  private readonly options: BuildOptions;
  private readonly tables: Record<'texts' | 'stretches' | 'words', Table[]> = {
    texts: [],
    stretches: [],
    words: [],
  };
  private documentCount = 0;

  constructor(options: BuildOptions) {
    this.options = options;
    for (const indexer of options.indexers) {
      if (indexer.name === fullword.name) continue;
      this.tables[indexer.indexer.reads ?? 'texts'].push({
        indexer,
        writer: new TokenTableWriter(),
      });
    }
  }

  async *build(entries: readonly Entry[]): AsyncGenerator<Content> {
    const { pacer } = this;
    const lines = new ByteWriter();
    const ends = [0];
    for (const { line } of entries) {
      lines.text(`${line}\n`);
      if (ends.push(lines.length) % 64 === 0 && pacer.due()) await pacer.rest();
    }
    yield { collection: RECORDS_COLLECTION, version: '', data: lines.finish(), head: lines.length };

    for (let i = 0; i < entries.length; i++) {
      const record = entries[i].record ?? decodeRecord(entries[i].line);
      this.columns.addRecord(record, ends[i + 1] - ends[i]);
      for (const document of record.documents) {
        const size = { length: 0, positions: 0 };
        for (let at = 0; at < document.text.length;) {
          at = this.addChunk(document, at, size);
          if (pacer.due()) await pacer.rest();
        }
        const { text, path, language } = document;
        this.addTokens(this.tables.texts, text, language as Language, this.documentCount++);
        const first = document === record.documents[0];
        this.columns.addDocument(record.type, path, first, size.length, size.positions);
      }
    }
    yield await this.columns.finish(analyserVersion(), pacer);

    const { version } = this.options.indexers.find(({ name }) => name === fullword.name)!;
    const { content, terms } = await this.vocabulary.finish(version, pacer);
    yield content;
    await this.addWords(terms);
    for (const { indexer, writer } of Object.values(this.tables).flat()) {
      const out = new ByteWriter();
      yield contentOf(indexer.name, indexer.version, out, await writer.write(out, pacer));
    }
  }

  private addChunk(
    document: StoredDocument,
    at: number,
    size: { length: number; positions: number },
  ): number {
    const end = endOfChunk(document.text, at);
    const text = document.text.slice(at, end);
    const language = document.language as Language;
    this.vocabulary.add(fullword.tokenize(text, { language }), this.documentCount, size.positions);
    const { length, positions } = analyse(text, language);
    size.length += length;
    size.positions += positions;
    this.addTokens(this.tables.stretches, text, language, this.documentCount);
    return end;
  }

  private async addWords(terms: Word[]): Promise<void> {
    for (const [term, word] of terms.entries()) {
      if (isOrdinary(word.flags))
        this.addTokens(this.tables.words, word.token, languageIn(word.flags), term);
      if (term % 64 === 0 && this.pacer.due()) await this.pacer.rest();
    }
  }

  private addTokens(tables: Table[], text: string, language: Language, target: number): void {
    for (const { indexer, writer } of tables) {
      try {
        for (const { token } of tokensOf(indexer, text, language)) writer.add(token, target);
      } catch (error) {
        if (indexer.builtIn) throw error;
        this.options.onFailure(indexer, error);
      }
    }
  }
}

/**
 * The blobs of a segment, records first, each as soon as it is ready so that storing it overlaps
 * with building the next. The same entries and indexers always give the same bytes.
 */
export function buildSegment(
  entries: readonly Entry[],
  options: BuildOptions,
): AsyncGenerator<Content> {
  return new SegmentBuilder(options).build(entries);
}
