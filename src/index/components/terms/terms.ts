import { analyserVersion, earlierAnalyserVersion } from '../../../analysis/version';
import { fullword } from '../../../indexers/fullword';
import { TokenTable } from '../../encoding/token-table';
import type { BlobReader } from '../../pages/blob-reader';
import type { SegmentComponent } from '../../segment/component';
import { PostingsReader } from './postings';
import { TermDictionary } from './term-dictionary';
import { TermTrie } from './term-trie';
import { type TermsHeader, TermsWriter } from './terms-writer';

/** The inverted index of a segment: its terms, and where each occurs. */
export class Terms {
  readonly bytes: number;
  readonly dictionary: TermDictionary;
  readonly trie: TermTrie;
  readonly postings: PostingsReader;
  /** Leads from a stem to the terms that have it. */
  readonly stems: TokenTable;

  constructor(blob: BlobReader) {
    const header = blob.header<TermsHeader>();
    this.dictionary = new TermDictionary(blob, header);
    this.trie = new TermTrie(this.dictionary, (bytes) => blob.charge(bytes));
    this.postings = new PostingsReader(blob, this.dictionary);
    this.stems = new TokenTable(blob, header.stems);
    this.bytes = this.dictionary.bytes;
  }
}

export const TERMS: SegmentComponent<Terms> = {
  collection: fullword.name,
  get version() {
    return analyserVersion();
  },
  get earlier() {
    return [earlierAnalyserVersion()];
  },
  writer: (build) => new TermsWriter(build),
  open: (blob) => new Terms(blob),
};
