import { AsyncResource } from 'async_hooks';
import { Meteor, type Subscription } from 'meteor/meteor';
import { sleep } from '../../async/sleep';
import { LiveQueries, SEARCH_PACING, TERMS_PACING } from '../../live/live-queries';
import type { Job, Subscriber } from '../../live/open-query';
import { type PageDocument, SEARCH_PUBLICATION, TERMS_PUBLICATION } from '../../live/wire';
import { assertString, listOf } from '../../model/arguments';
import { invalid } from '../../model/errors';
import { requestKey, requestOf } from '../../query/request/request';
import type { CommonTerm, SearchAnswer } from '../../types';
import type { Change } from '../../types/live';
import {
  checkClientLimit,
  errorForClient,
  markChecked,
  optionsFromClient,
  viewFor,
} from './boundary';
import { countOpen } from './connections';
import { limits, options, whenOpen } from './host';
import { log } from './log';
import { type PageSender, sendPackedRows, sendRows } from './page-senders';
import { sendPacked, sendSingly } from './terms-senders';

/** Counting starts after the log-in and the searches that came with the subscription. */
const TERMS_DELAY_MILLIS = 250;

/** Listens once the engine is open. If it cannot open yet, the open searches keep trying it. */
function watchEngine(listener: (change: Change) => void): () => void {
  let stop: (() => void) | undefined;
  const forget = whenOpen((open) => (stop = open.watch(listener)));
  return () => {
    forget();
    stop?.();
  };
}

const searches = new LiveQueries<SearchAnswer>(watchEngine, SEARCH_PACING);
const terms = new LiveQueries<CommonTerm[]>(watchEngine, TERMS_PACING);

export function refreshAccess(): void {
  searches.invalidate();
  terms.invalidate();
}

/**
 * Gives the way to serve a subscription until it stops, which resolves after the first answer.
 * Meteor starts a subscription anew on log-in, log-out and reconnect.
 */
function servingOf<T>(
  subscription: Subscription,
  live: LiveQueries<T>,
  subscriber: Subscriber<T>,
): () => Promise<void> {
  let stopped = false;
  let stop: (() => void) | undefined;
  const countOut = countOpen(subscription.connection);
  subscription.onStop(() => {
    stopped = true;
    stop?.();
    countOut();
  });
  subscription.unblock();
  // Whoever's write causes a rerun, the restriction runs in this subscription's environment.
  const job = AsyncResource.bind(subscriber.job);
  return async () => {
    if (stopped) return;
    const handle = live.subscribe({ ...subscriber, job, client: subscription.connection.id });
    stop = handle.stop;
    await handle.first;
  };
}

function senderFor(subscription: Subscription, run: unknown, known: unknown): PageSender {
  if (typeof run !== 'string' || !/^[a-z]\w{0,39}$/i.test(run))
    throw invalid('run', 'a short name', run);
  if (known === undefined) return sendRows(subscription, run);
  if (Array.isArray(known)) checkClientLimit(known.length);
  const digests = listOf('the known rows', known, assertString);
  return sendPackedRows(subscription, run, new Set(digests));
}

function searchSubscriber(
  subscription: Subscription,
  phrase: string,
  given: unknown,
  send: PageSender,
): Subscriber<SearchAnswer> {
  const searchOptions = optionsFromClient(given);
  const request = requestOf(phrase, searchOptions, limits());
  const key = requestKey(request);
  const publish = (answer: Partial<SearchAnswer>, error: PageDocument['error']): void => {
    const { results = [], total = 0, facets = {}, ranges = {}, corrections = [] } = answer;
    const counts = { total, facets: Object.entries(facets), ranges: Object.entries(ranges) };
    send(results, { ...counts, corrections, error, limit: request.limit });
    subscription.ready();
  };
  return {
    async job(): Promise<Job<SearchAnswer>> {
      const view = await viewFor(subscription);
      return {
        key: `${view.key} ${key}`,
        run: (signal) => view.trackSearch(phrase, { ...searchOptions, signal }),
      };
    },
    answer: (answer) => publish(answer, null),
    // The subscription lives on, so that a log-in or the end of an outage brings the results back.
    fail(cause: unknown): void {
      const { error, reason = '' } = errorForClient(cause);
      publish({}, { code: `${error}`, message: reason });
    },
  };
}

function termsSubscriber(subscription: Subscription, packed: unknown): Subscriber<CommonTerm[]> {
  const send = packed === true ? sendPacked(subscription) : sendSingly(subscription);
  const answer = (current: CommonTerm[]): void => {
    send(current);
    subscription.ready();
  };
  return {
    async job(): Promise<Job<CommonTerm[]>> {
      const view = await viewFor(subscription);
      const count = options.keywordsCount;
      return { key: `${count} ${view.key}`, run: (signal) => view.trackCommonTerms(count, signal) };
    },
    answer,
    fail(error: unknown): void {
      log('The common terms could not be counted.', error);
      answer([]);
    },
  };
}

function publish(
  name: string,
  start: (subscription: Subscription, ...args: never[]) => Promise<void>,
): void {
  async function handler(this: Subscription, ...args: unknown[]): Promise<void> {
    markChecked(args);
    try {
      await start(this, ...(args as never[]));
    } catch (error) {
      this.error(errorForClient(error));
    }
  }
  // `is_auto` keeps Meteor from warning an app with `autopublish` about a publication of ours.
  Meteor.publish(name, handler, { is_auto: true });
}

export function definePublications(): void {
  publish(
    SEARCH_PUBLICATION,
    async (subscription, run: unknown, phrase: string, given: unknown, known: unknown) => {
      const subscriber = searchSubscriber(
        subscription,
        phrase,
        given,
        senderFor(subscription, run, known),
      );
      await servingOf(subscription, searches, subscriber)();
    },
  );
  // A log-in waits for the handler of every subscription, so this one does not wait for its terms.
  publish(TERMS_PUBLICATION, async (subscription, packed: unknown) => {
    const serve = servingOf(subscription, terms, termsSubscriber(subscription, packed));
    void sleep(TERMS_DELAY_MILLIS).then(serve);
  });
}
