import { objectOf } from '../../model/arguments';
import type { UserView } from '../api';
import { userIdOf } from './access';
import { viewFor, withCaller } from './boundary';
import { withDefaults } from './host';

/** The rules are asked for each call, so the view may be kept. */
export function asUser(userId: string | null): UserView {
  const caller = { userId: userIdOf(userId), connection: null };
  return {
    find: async (phrase, given) =>
      (await viewFor(caller)).search(phrase, withCaller(withDefaults(given), caller)),
    suggest: async (prefix, given) =>
      (await viewFor(caller)).suggest(
        prefix,
        withCaller(objectOf('the options of suggest', given ?? {}), caller),
      ),
    similar: async (record, given) => (await viewFor(caller)).similar(record, withDefaults(given)),
  };
}
