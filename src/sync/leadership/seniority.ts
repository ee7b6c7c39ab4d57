import { attachmentOf } from '../../index/commit/state';
import type { Manifest } from '../../index/commit/manifest';
import type { AttachConfig } from '../config';
import type { AttachmentNote } from './note';

const OPTIONS_REMEMBERED = 20;

/** How a server's options compare with those of the lease's last holder. */
export type Standing = 'newer' | 'same' | 'older';

export function historyWith(history: string[] = [], { optionsId }: AttachConfig): string[] {
  return history.includes(optionsId) ? history : [...history, optionsId].slice(-OPTIONS_REMEMBERED);
}

/** A server of an earlier version takes the lease and leaves `options` as they were. */
function heldWith({ owner, options, optionsOwner }: AttachmentNote): string | null {
  return owner === null || owner === optionsOwner ? options : null;
}

/**
 * Options are the newer the later the index first saw them. Neither a clock nor a server's start could
 * tell, since an old server may restart in the middle of a deploy.
 */
export async function standingOf(
  manifest: Manifest,
  { type, optionsId }: AttachConfig,
  note: AttachmentNote,
): Promise<Standing> {
  const held = heldWith(note);
  if (held === optionsId) return 'same';
  if (held === null) return 'newer';
  const { history = [] } = attachmentOf(await manifest.refresh(), type) ?? {};
  const rank = (id: string): number => (history.includes(id) ? history.indexOf(id) : Infinity);
  return rank(optionsId) < rank(held) ? 'older' : 'newer';
}
