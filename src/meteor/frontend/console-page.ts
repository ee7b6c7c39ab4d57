// Only `console.ts` imports this, when a console is first shown. So other clients never get it.
import { Meteor } from 'meteor/meteor';
import { Tracker } from 'meteor/tracker';
import { withTimeout } from '../../async/timeout';
import { SpometError } from '../../model/errors';
import type { ErrorCode, SearchOptions } from '../../types';
import type { AskConsole } from '../../types/console';
import { mountConsoleOver } from '../../ui/console/console';
import { REQUEST_MILLIS } from '../../ui/search/attempts';
import type { Mounted } from '../../ui/search/source';
import { optionsForServer } from './values';

/** `Meteor.userId` comes only with a package for accounts. */
const { connection } = Meteor as unknown as { connection: { userId(): string | null } };

/** Without a connection, Meteor would keep the calls and make them all later. */
const ask: AskConsole = async (action, input) => {
  if (Meteor.status().retryCount > 0 || Meteor.status().status === 'offline')
    throw new SpometError('unavailable', 'There is no connection.');
  const answer = Meteor.callAsync('spometConsole', { action, input }).catch(
    ({ error, reason }: Meteor.Error) => {
      throw new SpometError(error as ErrorCode, reason ?? `${error}`);
    },
  );
  return withTimeout(answer, REQUEST_MILLIS);
};

/** Another user starts with an empty console. */
export function mountPage(host: Element, options: SearchOptions = {}): Mounted {
  let mounted: Mounted;
  const follow = (computation: Tracker.Computation): void => {
    connection.userId();
    const own = Tracker.nonreactive(() => mountConsoleOver(host, ask, optionsForServer(options)));
    computation.onInvalidate(() => own.destroy());
    mounted = own;
  };
  const computation = Tracker.nonreactive(() => Tracker.autorun(follow));
  return { redraw: () => mounted.redraw(), destroy: () => computation.stop() };
}
