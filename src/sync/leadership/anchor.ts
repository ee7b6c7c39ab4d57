import type { Mark } from '../../index/commit/history';
import type { Manifest } from '../../index/commit/manifest';
import type { AttachmentNote } from './note';

/**
 * What a resume token was saved with. The token says that the index has every change up to some point
 * of the source. The note, the manifest and the source can each be restored alone, and then that is false.
 */
interface Anchor {
  token: string;
  /** The leader's last commit. */
  mark: Mark;
  /** See `AttachmentState`. */
  run: string;
  /** See `identityOf`. */
  source: string;
}

/** Where a tenure stands. Without a source, no token counts. */
export interface Ground {
  run: string;
  source: string | undefined;
}

export function encodeAnchor(
  token: string | null | undefined,
  mark: Mark | undefined,
  { run, source }: Ground,
): string | null {
  return token && mark && source ? JSON.stringify({ token, mark, run, source }) : null;
}

/** The note's resume token, if it counts for this manifest and this source. */
export function anchoredToken(
  { token, anchor }: AttachmentNote,
  manifest: Manifest,
  { run, source }: Ground,
): string | null {
  if (!anchor) return null;
  const saved = JSON.parse(anchor) as Anchor;
  // A server that knows no anchors saves a token and leaves the anchor as it was.
  const isSame = saved.token === token && saved.run === run && saved.source === source;
  return isSame && manifest.has(saved.mark) ? token : null;
}
