import type { Mark } from '../../index/commit/history';
import type { Manifest } from '../../index/commit/manifest';
import type { StoredBase } from '../../model/values/values';
import type { AttachmentNote } from './note';

/** How far a comparison has come. */
export interface Place {
  /** Whether the type had no records when it began. */
  wasEmpty: boolean;
  /** How many documents it has indexed, and the id of the last. */
  read: number;
  after?: StoredBase;
  /** Once all are read: the segments that have no orphans, and their share of the records. */
  swept?: { segments: string[]; share: number };
}

/** Where the next leader goes on. The index has every change up to `token`, but for what the rest names. */
export interface Bookmark {
  token: string | null;
  /** A comparison that is under way. */
  place?: Place;
  /** The documents whose transform is to be tried again. */
  failed?: StoredBase[];
}

/**
 * A bookmark, and what it was saved with. The note, the manifest and the source can each be restored
 * alone, and then what the bookmark says is false.
 */
interface Anchor extends Bookmark {
  /** The leader's last commit. */
  mark: Mark;
  /** See `AttachmentState`. */
  run: string;
  /** See `identityOf`. */
  source: string;
}

/** Where a tenure stands. Without a source, no bookmark counts. */
export interface Ground {
  run: string;
  source: string | undefined;
}

/** An earlier version takes the note's token to say that nothing before it is left to do. */
const plainToken = ({ token, place, failed }: Bookmark): string | null =>
  place || failed ? null : token;

export function encodeBookmark(
  bookmark: Bookmark,
  mark: Mark | undefined,
  { run, source }: Ground,
): Pick<AttachmentNote, 'token' | 'anchor'> {
  const counts = (bookmark.token || bookmark.place) && mark && source;
  const anchor = counts ? JSON.stringify({ ...bookmark, mark, run, source }) : null;
  return { token: plainToken(bookmark), anchor };
}

/** The note's bookmark, if it counts for this manifest and this source. */
export function anchoredBookmark(
  { token, anchor }: AttachmentNote,
  manifest: Manifest,
  ground: Ground,
): Bookmark | undefined {
  if (!anchor) return undefined;
  const { mark, run, source, ...bookmark } = JSON.parse(anchor) as Anchor;
  // A server that knows no anchors saves a token and leaves the anchor as it was.
  const isSame = plainToken(bookmark) === token && run === ground.run && source === ground.source;
  return isSame && manifest.has(mark) ? bookmark : undefined;
}
