// A page needs one language of many, so each is an asset that is fetched when a widget first speaks it.

import type { Words } from '../../ui/words/english';
import { wordsChanged } from '../../ui/words/wording';

declare const __meteor_runtime_config__: { ROOT_URL_PATH_PREFIX?: string };

/** By code. There are no words while they are on their way, nor for a language that Spomet lacks. */
const asked = new Map<string, Words | undefined>([['en', undefined]]);

async function fetchWords(code: string): Promise<void> {
  const { ROOT_URL_PATH_PREFIX: prefix = '' } = __meteor_runtime_config__;
  asked.set(code, undefined);
  const response = await fetch(`${prefix}/packages/spomet/src/ui/words/languages/${code}.json`);
  if (response.status >= 500) throw new Error(response.statusText);
  // For a path that it does not know, Meteor sends the app's page.
  if (!response.ok || !response.headers.get('content-type')?.includes('json')) return;
  asked.set(code, await response.json());
  wordsChanged();
}

/** After a failure, the next change of a widget asks again. */
export function fetchedTranslation(code: string): Words | undefined {
  if (!asked.has(code)) fetchWords(code).catch(() => asked.delete(code));
  return asked.get(code);
}
