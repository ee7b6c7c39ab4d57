import type { StoredRecord } from '../../model/record';
import type { StoredBase } from '../../model/values/values';

/** A change to one record. */
export interface Edit {
  type: string;
  base: StoredBase;
  /**
   * Changes the record in place; one with no documents does not exist. If another server changes
   * the record first, this is called again on the new one, and the last call counts.
   */
  apply(record: StoredRecord): void;
  /** What it makes of a record that does not exist, if that is known and within the limits. */
  lineIfNew?: string;
}
