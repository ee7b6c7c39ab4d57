import { AsyncResource } from 'async_hooks';
import type { Subscription } from 'meteor/meteor';
import type { Handle, LiveQueries } from '../../live/live-queries';
import type { Job, Subscriber } from '../../live/open-query';
import type { Change, LiveView } from '../../types/live';
import { openAccess } from './access';
import { callerOf } from './boundary';
import { countOpen } from './connections';
import { engine, whenOpen } from './host';

/** What a publication makes of the engine as its client may see it. */
export interface Publisher<T> extends Pick<Subscriber<T>, 'answer' | 'fail'> {
  /** `confirm` finds out whether the view still holds, and has `pause` called if not. */
  jobIn(view: LiveView, confirm: () => Promise<void>): Job<T>;
  /** Access has changed, and the next answer is yet to come. */
  pause?(): void;
}

/** Listens once the engine is open. If it cannot open yet, the open searches keep trying it. */
export function watchEngine(listener: (change: Change) => void): () => void {
  let stop: (() => void) | undefined;
  const forget = whenOpen((open) => (stop = open.watch(listener)));
  return () => {
    forget();
    stop?.();
  };
}

/**
 * Gives the way to serve a subscription until it stops, which resolves after the first answer.
 * Meteor starts a subscription anew on log-in, log-out and reconnect.
 */
export function servingOf<T>(
  subscription: Subscription,
  live: LiveQueries<T>,
  { jobIn, answer, fail, pause }: Publisher<T>,
): () => Promise<void> {
  let stopped = false;
  let handle: Handle | undefined;
  const client = subscription.connection.id;
  const countOut = countOpen(subscription.connection);
  const [access, stopAccess] = openAccess(callerOf(subscription), () => {
    pause?.();
    handle?.invalidate();
  });
  subscription.onStop(() => {
    stopped = true;
    handle?.stop();
    stopAccess();
    countOut();
  });
  subscription.unblock();
  // Whoever's write causes a rerun, the rules and operators run in this subscription's environment.
  const inOwn = AsyncResource.bind(<Result>(work: () => Result) => work());
  const job: Subscriber<T>['job'] = async (forScores) => {
    const view = await inOwn(async () => access.view(await engine(), forScores));
    const own = jobIn(view.by(client), () => inOwn(() => access.confirm()));
    return { ...own, run: (signal) => inOwn(() => own.run(signal)) };
  };
  return async () => {
    if (stopped) return;
    handle = live.subscribe({ job, answer, fail, client });
    await handle.first;
  };
}
