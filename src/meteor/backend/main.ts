import { Meteor } from 'meteor/meteor';
import { objectOf } from '../../model/arguments';
import { localModel } from '../../semantic/local-model';
import type { SpometServer } from '../api';
import { withCallbacks } from '../writes';
import { access, refreshAccess } from './access';
import { asUser } from './as-user';
import { allSettled, attach } from './attach';
import { engine, options, withDefaults } from './host';
import { log } from './log';
import { defineMethods } from './methods';
import { definePublications } from './publications';
import { limitCalls } from './rate-limit';

export { SpometError } from '../../model/errors';

/** What the app's operators get in a search of the server's own. */
const NOBODY = { userId: null, connection: null };

export const Spomet: SpometServer = {
  ...withCallbacks({
    add: async (spec) => (await engine()).add(spec),
    replace: async (spec, version) => (await engine()).replace(spec, version),
    remove: async (selector) => (await engine()).remove(selector),
  }),
  get options() {
    return options;
  },
  attach,
  settled: allSettled,
  as: asUser,
  refreshAccess,
  restrict(restriction) {
    access.restrict(restriction);
    refreshAccess();
  },
  allow: (rules) => access.allow(rules),
  find: async (phrase, given) =>
    (await engine()).search(phrase, { context: NOBODY, ...withDefaults(given) }),
  suggest: async (prefix, given) =>
    (await engine()).suggest(prefix, {
      context: NOBODY,
      ...objectOf('the options of suggest', given ?? {}),
    }),
  similar: async (record, given) => (await engine()).similar(record, withDefaults(given)),
  embedded: async (given) => (await engine()).embedded(given),
  localModel,
  insights: async (given) => (await engine()).insights(given),
  countOpen: async (opened) => (await engine()).countOpen(opened),
  eraseInsights: async () => (await engine()).eraseInsights(),
  curation: {
    set: async (id, rule) => (await engine()).curation.set(id, rule),
    list: async () => (await engine()).curation.list(),
    remove: async (id) => (await engine()).curation.remove(id),
  },
  addMany: async (specs, given) => (await engine()).addMany(specs, given),
  reset: async () => (await engine()).reset(),
  reindex: async (given) => (await engine()).reindex(given),
  check: async () => (await engine()).check(),
  status: async () => (await engine()).status(),
  registerIndexer: async (indexer) => (await engine()).registerIndexer(indexer),
  disableIndexer: async (name) => (await engine()).disableIndexer(name),
  enableIndexer: async (name) => (await engine()).enableIndexer(name),
};

defineMethods();
definePublications();
// The app's code has set its limits by then.
Meteor.startup(limitCalls);
// The engine opens at its first use, and a worker may have no other than this.
Meteor.startup(() => {
  if (options.background) engine().catch((error) => log('The worker could not start.', error));
});
