// What crosses between a client and the engine.
import { check, Match } from 'meteor/check';
import { Meteor } from 'meteor/meteor';
import { askOnce } from '../../live/access';
import { optional } from '../../model/arguments';
import { hasCode, invalid, REFUSALS, SpometError } from '../../model/errors';
import { assertLimit } from '../../model/limits';
import { groupingOf } from '../../query/request/request';
import type { SearchAnswer, SearchOptions } from '../../types';
import type { LiveView } from '../../types/live';
import type { Caller } from '../../types/meteor-rules';
import { access, keyOfCursor } from './access';
import { engine, limits, options, withDefaults } from './host';
import { log } from './log';

/** These name only a limit, or what the client sent. Any other message may tell of hosts, pages or texts. */
const CLIENTS_OWN = [...REFUSALS, 'overloaded'] as const;

export function errorForClient(error: unknown): Meteor.Error {
  if (hasCode(error, ...CLIENTS_OWN)) return new Meteor.Error(error.code, error.message);
  log("A client's call failed.", error);
  const code = error instanceof SpometError ? error.code : 'unavailable';
  return new Meteor.Error(code, "The search is not available; the server's log says why.");
}

export const callerOf = ({ userId, connection }: Caller): Caller => ({
  userId: userId ?? null,
  connection,
});

/** The engine as the caller of a method or a publication may see it. */
export async function viewFor(invocation: Caller): Promise<LiveView> {
  const view = await access.view(await engine(), askOnce(callerOf(invocation), keyOfCursor));
  return invocation.connection ? view.by(invocation.connection.id) : view;
}

/** The app's operators trust their context, so it is always the caller. */
export function withCaller<Options extends object>(options: Options, invocation: Caller): Options {
  if ('context' in options && options.context !== undefined)
    throw invalid('context', 'left out, since it is the user', options.context);
  return { ...options, context: callerOf(invocation) };
}

export function checkClientLimit(limit: unknown, name = 'limit'): void {
  if (typeof limit === 'number' && limit > options.resultsCount)
    assertLimit(limits(), 'clientPageSize', name, limit);
}

export function optionsFromClient(given: unknown): SearchOptions {
  const own = withDefaults(given);
  checkClientLimit(own.limit);
  const group = optional('group', own.group, groupingOf);
  if (group && typeof own.limit === 'number')
    checkClientLimit(own.limit * group.limit, 'limit times group.limit');
  return own;
}

export function answerForClient(answer: SearchAnswer): SearchAnswer {
  const { scanned, ...stats } = answer.stats;
  return { ...answer, stats };
}

/** The engine checks every argument itself. This tells `audit-argument-checks` so. */
export function markChecked(args: unknown[]): void {
  for (const argument of args) check(argument, Match.Any);
}
