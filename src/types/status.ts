import type { AttachmentStatus } from './attach';
import type { Warning } from './problems';
import type { SemanticStatus } from './semantic';

export interface IndexerStatus {
  name: string;
  enabled: boolean;
  /** `null` for an indexer that only other servers have. */
  boost: number | null;
  bytes: number;
}

export interface Status {
  store: 'mongodb' | 'memory';
  /** The version of the format in which the index is stored. */
  format: number;
  records: number;
  documents: number;
  segments: number;
  /** Records that are removed or replaced, and wait for a merge. */
  deleted: number;
  /** The records that an upgrade or `partitionBy` has still to rewrite, while there are any. */
  rewriting?: number;
  /** Before MongoDB's compression. */
  bytes: { records: number; columns: number; postings: number };
  indexers: IndexerStatus[];
  attachments: AttachmentStatus[];
  /** Only if the engine has `semantic`. */
  semantic?: SemanticStatus;
  /** The last failure of each background job and indexer on this server. */
  errors: Record<string, string>;
  /** Likely mistakes that this server, or the leader of one of its attachments, has met. */
  warnings: Warning[];
}

export interface CheckReport {
  ok: boolean;
  records: number;
  problems: string[];
}
