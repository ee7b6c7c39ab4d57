import { randomId } from '../index/commit/state';
import type { SearchIndex } from '../index/search-index';
import { show } from '../model/errors';
import type { AttachConfig } from './config';

/**
 * Tells every server that a type has a rule, so that those which lack the rule hide the type. That is
 * never taken back, because a server without the rule may just be one that has not been updated.
 */
export async function guard(
  { manifest, warnings }: SearchIndex,
  { type, forClients }: AttachConfig,
  signal: AbortSignal,
): Promise<void> {
  if (!forClients || forClients.hasRule === (manifest.state.guarded ?? []).includes(type)) return;
  if (forClients.hasRule) {
    await manifest.commit(({ guarded = [], ...state }) =>
      guarded.includes(type)
        ? undefined
        : { ...state, revision: randomId(), guarded: [...guarded, type] },
    );
    return;
  }
  const message =
    `The type ${show(type)} has been attached with a rule before, and has none here, so clients find nothing of it. ` +
    'Give its attachment a rule, or restrict: {} to show it to everyone.';
  warnings.add('missing-rule', type, message, () => !signal.aborted);
}
