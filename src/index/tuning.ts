/** Sizes and times inside the engine. No answer depends on them; tests shrink them. */
export const DEFAULT_TUNING = {
  /** The manifest's log is flushed to a segment when it has this many entries or characters. */
  logEntries: 100,
  logLength: 48_000,
  /** The manifest's document holds so many characters about segments, and the rest is in its layers. */
  patchLength: 8000,
  /** The log is also flushed when no write has come for this long. */
  idleMillis: 5000,
  /**
   * These bound the memory and time that building one segment takes; the length is in bytes. Every
   * word of a phrase is looked up in every segment, so larger ones search faster and take more memory to build.
   */
  segmentRecords: 262_144,
  segmentLength: 48_000_000,
  /** Distinct terms, fields and attribute values. The record that reaches it ends the segment. */
  segmentTerms: 1_000_000,
  /** A merge cannot count terms beforehand, so it goes by the sizes of components and of their headers. */
  segmentComponentBytes: 48_000_000,
  segmentHeaderBytes: 500_000,
  /** The size of components' pages, a power of two from 8. With 0, it goes by the segment's size. */
  pageBytes: 0,
  /** How long the pages of a merged segment stay for the searches that are reading them. */
  retireMillis: 10_000,
  /** How long a writer has to commit its pages before they may be collected. */
  graceMillis: 120_000,
  /** How often the manifest is read while something waits for other servers' writes. */
  watchMillis: 250,
  /** How often a process looks for merges that the writers have left undone. */
  lookMillis: 3000,
  /** How long a large merge keeps other servers from beginning one, after its own has gone silent. */
  claimMillis: 12_000,
  /** How long an attachment's leader may be silent before another server takes over. */
  leaseMillis: 5_000,
  /** How long MongoDB holds a read of a change stream open while nothing happens. */
  streamMillis: 4_000,
  /** The least pause between two comparisons of a collection, where there is no change stream. */
  compareMillis: 10_000,
  /** The size at which a pack of vectors stops growing. It bounds the memory that a merge takes. */
  packBytes: 32_000_000,
  /** How long new vectors are gathered before they are stored. A crash loses that much work. */
  packMillis: 1_000,
  /** How long counts of searches are gathered before they are stored. A crash loses that many. */
  countMillis: 5_000,
  /** The first pause after `embed` has failed. Each further failure doubles it. */
  backOffMillis: 250,
  /** How long `embedded()` waits while `embed` only fails. */
  hopelessMillis: 30_000,
};

export type Tuning = typeof DEFAULT_TUNING;
