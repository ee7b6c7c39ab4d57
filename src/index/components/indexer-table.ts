import { underEarlierAnalyser } from '../../analysis/version';
import { isOrdinary, languageIn, tokenIn } from '../../analysis/word';
import { type RegisteredIndexer, tokensOf } from '../../indexers/registry';
import type { StoredDocument } from '../../model/record';
import type { Language } from '../../types/language';
import type { ByteWriter } from '../encoding/bytes';
import { TokenTable, TokenTableWriter } from '../encoding/token-table';
import type { Range } from '../pages/blob';
import type { ComponentWriter, SegmentBuild, SegmentComponent } from '../segment/component';

interface TableHeader {
  buckets: Range;
}

/** Leads from an indexer's tokens to documents, or to terms for an indexer that reads words. */
export interface IndexerTable {
  bytes: number;
  tokens: TokenTable;
}

const WORDS_AT_ONCE = 64;

class IndexerTableWriter implements ComponentWriter {
  private readonly indexer: RegisteredIndexer;
  private readonly reads: 'texts' | 'stretches' | 'words';
  private readonly build: SegmentBuild;
  private readonly table = new TokenTableWriter();

  constructor(indexer: RegisteredIndexer, build: SegmentBuild) {
    this.indexer = indexer;
    this.reads = indexer.indexer.reads ?? 'texts';
    this.build = build;
  }

  addChunk(text: string, language: Language, document: number): void {
    if (this.reads === 'stretches') this.addTokens(text, language, document);
  }

  addDocument({ text, language }: StoredDocument, document: number): void {
    if (this.reads === 'texts') this.addTokens(text, language as Language, document);
  }

  async finish(out: ByteWriter): Promise<TableHeader> {
    if (this.reads === 'words') await this.addWords();
    return { buckets: await this.table.write(out, this.build.pacer) };
  }

  private async addWords(): Promise<void> {
    const { terms, pacer } = this.build;
    const ids = await terms.sortedIds(pacer);
    await pacer.inSteps(ids.length, WORDS_AT_ONCE, (from, to) => {
      for (let term = from; term < to; term++) {
        const flags = terms.flags.items[ids[term]];
        if (isOrdinary(flags))
          this.addTokens(tokenIn(terms.keys.at(ids[term])), languageIn(flags), term);
      }
    });
  }

  private addTokens(text: string, language: Language, target: number): void {
    const { indexer, table } = this;
    try {
      for (const { token } of tokensOf(indexer, text, language)) table.add(token, target);
    } catch (error) {
      if (indexer.builtIn) throw error;
      this.build.onFailure(indexer.name, error);
    }
  }
}

const components = new WeakMap<RegisteredIndexer, SegmentComponent<IndexerTable>>();

/** The component that holds an indexer's postings. It is the same object on every call. */
export function indexerTable(indexer: RegisteredIndexer): SegmentComponent<IndexerTable> {
  if (!components.has(indexer)) {
    components.set(indexer, {
      collection: indexer.name,
      version: indexer.version,
      earlier: [underEarlierAnalyser(indexer.version)],
      writer: (build) => new IndexerTableWriter(indexer, build),
      open: (blob) => ({
        bytes: 0,
        tokens: new TokenTable(blob, blob.header<TableHeader>().buckets),
      }),
    });
  }
  return components.get(indexer)!;
}
