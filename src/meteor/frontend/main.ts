import { Meteor } from 'meteor/meteor';
import { untilAborted } from '../../async/timeout';
import { defineElement } from '../../ui/elements';
import { snippetParts } from '../../ui/snippets';
import { type Kind, parsed, WIDGETS } from '../../ui/widgets/all';
import { hrefOf } from '../../ui/widgets/parts/href';
import { excerptOf, titleOf } from '../../ui/widgets/parts/row';
import { setTranslations, setWords } from '../../ui/words/wording';
import type { SpometClient } from '../api';
import { withCallbacks } from '../writes';
import { CommonTerms } from './common-terms';
import { mountConsole } from './console';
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
    insights: (options) => Meteor.callAsync('spometInsights', options ?? null),
    eraseInsights: () => Meteor.callAsync('spometEraseInsights'),
    curation: {
      set: (id, rule) => Meteor.callAsync('spometSetRule', id, forServer(rule)),
      list: () => Meteor.callAsync('spometListRules'),
      remove: (id) => Meteor.callAsync('spometRemoveRule', id),
    },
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

const KINDS: Record<string, Kind> = {
  ...WIDGETS,
  console: {
    options: ['options'],
    mount: (host, _, given) => mountConsole(host, { options: parsed('options', given.options) }),
  },
};

setTranslations(fetchedTranslation);
defineTemplates(KINDS);
if (typeof customElements !== 'undefined')
  for (const [widget, kind] of Object.entries(KINDS)) defineElement(widget, kind, defaultSearch);
