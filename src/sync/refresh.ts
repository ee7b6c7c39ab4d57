import { inGroups } from '../async/in-groups';
import { messageOf, SpometError } from '../model/errors';
import { isTransient } from '../store/mongo-errors';
import type { Limits, Selector } from '../types';
import { sourceSelectorKey } from './config';
import { storableBase } from './documents/ids';
import type { Lease } from './leadership/lease';
import { requestRefresh } from './leadership/refreshes';
import type { Source } from './source';

const HANDED_OVER_AT_ONCE = 2000;

export interface RefreshParts {
  source: Source;
  lease: Lease;
  limits: Limits;
  signal: AbortSignal;
  settled(): Promise<void>;
}

async function* idsMatching(selector: Selector, parts: RefreshParts): AsyncGenerator<unknown> {
  try {
    yield* parts.source.idsMatching(selector, parts.signal);
  } catch (error) {
    // If the attachment was stopped, this says so.
    if (parts.signal.aborted) await parts.settled();
    const code = isTransient(error) ? 'unavailable' : 'invalid-argument';
    const message = `MongoDB could not apply the selector of refresh: ${messageOf(error)}`;
    throw new SpometError(code, message, error);
  }
}

/** Has the leader index the matching documents again, and waits until it has. */
export async function refresh(selector: Selector, parts: RefreshParts): Promise<void> {
  const { lease, limits, settled } = parts;
  sourceSelectorKey('the selector of refresh', selector, limits);
  for await (const ids of inGroups(idsMatching(selector, parts), () => HANDED_OVER_AT_ONCE)) {
    const bases = ids.flatMap((id) => storableBase(id, limits) ?? []);
    while (!(await requestRefresh(lease, bases))) await settled();
  }
  await settled();
}
