// What crosses between a client and the engine.
import { check, Match } from 'meteor/check';
import { Meteor } from 'meteor/meteor';
import { hasCode, SpometError } from '../../model/errors';
import { assertLimit } from '../../model/limits';
import type { SearchAnswer, SearchOptions } from '../../types';
import type { LiveView } from '../../types/live';
import type { Caller } from '../../types/meteor-rules';
import { access } from './access';
import { engine, limits, options, withDefaults } from './host';
import { log } from './log';

/** These name only a limit, or what the client sent. Any other message may tell of hosts, pages or texts. */
const CLIENTS_OWN = [
  'invalid-argument',
  'too-large',
  'overloaded',
  'not-allowed',
  'unknown-indexer',
  'unknown-language',
] as const;

export function errorForClient(error: unknown): Meteor.Error {
  if (hasCode(error, ...CLIENTS_OWN)) return new Meteor.Error(error.code, error.message);
  log("A client's call failed.", error);
  const code = error instanceof SpometError ? error.code : 'unavailable';
  return new Meteor.Error(code, "The search is not available; the server's log says why.");
}

/** The engine as the caller of a method or a publication may see it. */
export async function viewFor({ userId, connection }: Caller): Promise<LiveView> {
  const view = await access.view(await engine(), { userId: userId ?? null, connection });
  return connection ? view.by(connection.id) : view;
}

export function checkClientLimit(limit: unknown): void {
  if (typeof limit === 'number' && limit > options.resultsCount)
    assertLimit(limits(), 'clientPageSize', 'limit', limit);
}

export function optionsFromClient(given: unknown): SearchOptions {
  const own = withDefaults(given);
  checkClientLimit(own.limit);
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
