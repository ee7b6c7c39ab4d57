import type { AttachConfig } from '../config';
import type { SyncContext } from '../context';
import type { Tenure } from '../leadership/tenure';
import type { Mirror } from '../mirror';
import type { Source } from '../source';

/** What the steps of a comparison share. */
export interface ComparisonParts {
  context: SyncContext;
  config: AttachConfig;
  source: Source;
  tenure: Tenure;
  mirror: Mirror;
  /** Aborted when the comparison is to stop. */
  signal: AbortSignal;
}
