import { Meteor, type Subscription } from 'meteor/meteor';
import { sleep } from '../../async/sleep';
import { LiveQueries, SEARCH_PACING, TERMS_PACING } from '../../live/live-queries';
import { SEARCH_PUBLICATION, TERMS_PUBLICATION } from '../../live/wire';
import { assertString, listOf } from '../../model/arguments';
import { invalid } from '../../model/errors';
import type { CommonTerm, SearchAnswer } from '../../types';
import { checkClientLimit, errorForClient, markChecked } from './boundary';
import { options } from './host';
import { log } from './log';
import { type PageSender, sendPackedRows, sendRows } from './page-senders';
import { searchPublisher } from './search-publisher';
import { type Publisher, servingOf, watchEngine } from './serving';
import { sendPacked, sendSingly } from './terms-senders';

/** Counting starts after the log-in and the searches that came with the subscription. */
const TERMS_DELAY_MILLIS = 250;

const searches = new LiveQueries<SearchAnswer>(watchEngine, SEARCH_PACING);
const terms = new LiveQueries<CommonTerm[]>(watchEngine, TERMS_PACING);

function senderFor(subscription: Subscription, run: unknown, known: unknown): PageSender {
  if (typeof run !== 'string' || !/^[a-z]\w{0,39}$/i.test(run))
    throw invalid('run', 'a short name', run);
  if (known === undefined) return sendRows(subscription, run);
  if (Array.isArray(known)) checkClientLimit(known.length);
  const digests = listOf('the known rows', known, assertString);
  return sendPackedRows(subscription, run, new Set(digests));
}

function termsPublisher(subscription: Subscription, packed: unknown): Publisher<CommonTerm[]> {
  const send = packed === true ? sendPacked(subscription) : sendSingly(subscription);
  const answer = (current: CommonTerm[]): void => {
    send(current);
    subscription.ready();
  };
  return {
    jobIn(view) {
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
      const publisher = searchPublisher(
        subscription,
        phrase,
        given,
        senderFor(subscription, run, known),
      );
      await servingOf(subscription, searches, publisher)();
    },
  );
  // A log-in waits for the handler of every subscription, so this one does not wait for its terms.
  publish(TERMS_PUBLICATION, async (subscription, packed: unknown) => {
    const serve = servingOf(subscription, terms, termsPublisher(subscription, packed));
    void sleep(TERMS_DELAY_MILLIS).then(serve);
  });
}
