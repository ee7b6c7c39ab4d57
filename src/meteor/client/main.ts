import { Meteor } from 'meteor/meteor';
import { snippetParts } from '../../ui/dom';
import { defineElements } from '../../ui/elements';
import type { SpometClient } from '../api';
import { withCallbacks } from '../writes';
import { CommonTerms } from './collections';
import { defaultSearch, Search } from './search';
import { defineTemplates } from './templates';

export { SpometError } from '../../model/errors';

/** DDP drops `undefined`, which would widen `{ type, base: undefined }` to every record of the type. */
function withNulls<T>(selector: T): T {
  if (typeof selector !== 'object' || selector === null) return selector;
  return Object.fromEntries(
    Object.entries(selector).map(([key, value]) => [key, value ?? null]),
  ) as T;
}

export const Spomet = Object.defineProperty(
  {
    ...withCallbacks({
      add: (spec) => Meteor.callAsync('spometAdd', spec),
      replace: (spec, version) => Meteor.callAsync('spometReplace', spec, version ?? null),
      remove: (selector) => Meteor.callAsync('spometRemove', withNulls(selector)),
    }),
    Search,
    CommonTerms,
    snippetParts,
  } satisfies Omit<SpometClient, 'defaultSearch'>,
  'defaultSearch',
  { get: defaultSearch },
);

defineTemplates();
if (typeof customElements !== 'undefined') defineElements(defaultSearch);
