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
  /** See `identityOf`. */
  source: string;
}

export function encodeAnchor(
  token: string | null | undefined,
  mark: Mark | undefined,
  source: string | undefined,
): string | null {
  return token && mark && source ? JSON.stringify({ token, mark, source }) : null;
}

/** The note's resume token, if it counts for this manifest and this source. */
export function anchoredToken(
  { token, anchor }: AttachmentNote,
  manifest: Manifest,
  source: string | undefined,
): string | null {
  if (!anchor) return null;
  const saved = JSON.parse(anchor) as Anchor;
  // A server that knows no anchors saves a token and leaves the anchor as it was.
  return saved.token === token && saved.source === source && manifest.has(saved.mark)
    ? token
    : null;
}
