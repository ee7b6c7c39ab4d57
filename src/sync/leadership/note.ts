import type { Note } from '../../store/store';

/** An attachment's shared document. Its leader writes all of it but `requested` and `refreshes`. */
export interface AttachmentNote extends Note {
  /** The server that holds the lease. */
  owner: string | null;
  /** The id of the options with which the lease was last taken, and the server that took it so. */
  options: string | null;
  optionsOwner: string | null;
  /** Changes with each renewal of the lease. */
  beat: string;
  /** How long the holder may go without one. It is 0 if it has not said. */
  leaseMillis: number;
  /**
   * The options' fingerprint and the index's generation. `anchor` and the findings hold only while
   * these do.
   */
  basis: string | null;
  /** The change stream's resume token, if nothing before it is left to do. */
  token: string | null;
  /** JSON of where the next leader goes on; see `Anchor`. */
  anchor: string | null;
  /** The collection that the type's records came from. It is empty for none, and null if unknown. */
  source: string | null;
  /** Each `settled()` raises `requested`, and waits for `served` or `refused` to reach it. */
  requested: number;
  served: number;
  refused: number;
  /** JSON of the documents that `refresh()` has named; see `refreshes.ts`. */
  refreshes: string | null;
  state: 'starting' | 'indexing' | 'following';
  mode: 'change-stream' | 'polling' | null;
  done: number;
  total: number;
  error: string | null;
  /** Set while MongoDB confirms no write. A change stream is then silent, and reports nothing. */
  stalled: string | null;
  /** JSON of a list of `[name, reason, key]`; see `documents/ids.ts`. */
  failures: string;
  /** How many more failures there may be. */
  unnamed: number;
  /** JSON of the warnings; see `Suspicions`. */
  warnings: string;
}

export const FRESH_NOTE: AttachmentNote = {
  owner: null,
  options: null,
  optionsOwner: null,
  beat: '',
  leaseMillis: 0,
  basis: null,
  token: null,
  anchor: null,
  source: '',
  requested: 0,
  served: 0,
  refused: 0,
  refreshes: null,
  state: 'starting',
  mode: null,
  done: 0,
  total: 0,
  error: null,
  stalled: null,
  failures: '[]',
  unnamed: 0,
  warnings: '[]',
};

/** A note of an earlier version lacks some fields. */
export function noteOf(stored: Note): AttachmentNote {
  return { ...FRESH_NOTE, source: null, ...stored };
}
