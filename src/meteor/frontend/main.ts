import { Meteor } from 'meteor/meteor';
import { untilAborted } from '../../async/timeout';
import { defineElements } from '../../ui/elements';
import { snippetParts } from '../../ui/snippets';
import { hrefOf } from '../../ui/widgets/parts/href';
import { excerptOf, titleOf } from '../../ui/widgets/parts/row';
import { setTranslations, setWords } from '../../ui/words/wording';
import type { SpometClient } from '../api';
import { withCallbacks } from '../writes';
import { CommonTerms } from './common-terms';
import { docOf } from './documents';
import { defaultSearch, Search } from './search';
import { defineTemplates } from './templates';
import { fetchedTranslation } from './translations';
import { forServer, optionsForServer, selectorForServer, uuid } from './values';

export { SpometError } from '../../model/errors';

export const Spomet = Object.defineProperty(
  {
    ...withCallbacks({
      add: (spec) => Meteor.callAsync('spometAdd', forServer(spec)),
      replace: (spec, version) =>
        Meteor.callAsync('spometReplace', forServer(spec), version ?? null),
      remove: (selector) => Meteor.callAsync('spometRemove', selectorForServer(selector)),
    }),
    find: (phrase) => defaultSearch().find(phrase),
    similar: (record, { signal, ...options } = {}) =>
      untilAborted(
        Meteor.callAsync('spometSimilar', forServer(record), optionsForServer(options)),
        signal,
      ),
    Search: Search as SpometClient['Search'],
    CommonTerms,
    docOf,
    snippetParts,
    titleOf,
    excerptOf,
    hrefOf,
    setWords,
    uuid,
  } satisfies Omit<SpometClient, 'defaultSearch'>,
  'defaultSearch',
  { get: defaultSearch },
);

setTranslations(fetchedTranslation);
defineTemplates();
if (typeof customElements !== 'undefined') defineElements(defaultSearch);
