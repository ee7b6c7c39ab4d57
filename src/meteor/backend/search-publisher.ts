import type { Subscription } from 'meteor/meteor';
import { Mongo } from 'meteor/mongo';
import { type DocumentSink, type Page, RowDocuments } from '../../live/row-documents';
import type { PageDocument } from '../../live/wire';
import { requestKey, requestOf } from '../../query/request/request';
import type { Base, SearchAnswer, SearchResult } from '../../types';
import type { DocumentSource } from '../../types/live';
import { errorForClient, optionsFromClient, withCaller } from './boundary';
import { limits, openedEngine } from './host';
import type { PageSender } from './page-senders';
import type { Publisher } from './serving';
import { forClient, fromDriver } from './values';

type Sight = Pick<Page, 'view' | 'confirm'>;

const SEES_NOTHING: Sight = {
  view: { key: '', sees: () => false },
  confirm: async () => undefined,
};

/** Meteor can publish no document with another kind of id, such as a UUID. */
const canBePublished = (base: Base): boolean =>
  typeof base !== 'object' || base instanceof Mongo.ObjectID;

function sourceOf({ type, base }: SearchResult): DocumentSource | undefined {
  return canBePublished(base) ? openedEngine()?.documentsOf(type) : undefined;
}

function sinkOf(subscription: Subscription): DocumentSink {
  return {
    added: (name, id, fields) =>
      subscription.added(name, id as string, forClient(fromDriver(fields))),
    changed: (name, id, fields) =>
      subscription.changed(name, id as string, forClient(fromDriver(fields))),
    removed: (name, id) => subscription.removed(name, id as string),
  };
}

/** All of a page but its rows, of which only the `listed` are sent. */
function summaryOf(
  answer: Partial<SearchAnswer>,
  listed: SearchResult[],
): Omit<PageDocument, 'order' | 'limit' | 'error'> {
  const {
    total = 0,
    facets = {},
    ranges = {},
    corrections = [],
    operators = [],
    groups = [],
  } = answer;
  const isListed = new Set(listed);
  const heads = groups.map(({ results, ...group }) => ({
    ...group,
    size: results.filter((result) => isListed.has(result)).length,
  }));
  const collections = new Map<string, string>();
  for (const result of listed) {
    const source = sourceOf(result);
    if (source) collections.set(result.type, source.collectionName);
  }
  return {
    total,
    facets: Object.entries(facets),
    ranges: Object.entries(ranges),
    corrections,
    operators,
    groups: heads.filter(({ size }) => size > 0),
    collections: [...collections],
    ...(answer.stats?.insights && { insights: true }),
  };
}

export function searchPublisher(
  subscription: Subscription,
  phrase: string,
  given: unknown,
  sendPage: PageSender,
): Publisher<SearchAnswer> {
  const options = withCaller(optionsFromClient(given), subscription);
  const request = requestOf(phrase, options, limits());
  // An operator may mean something else for each caller.
  const key = requestKey(request) + (phrase.includes(':') ? subscription.connection.id : '');
  const documents = new RowDocuments(sinkOf(subscription));
  subscription.onStop(() => documents.stop());
  /** That of the latest job. */
  let sight = SEES_NOTHING;
  /** Only the first answer is a search of the user's. */
  let { count } = options;
  const publish = (answer: Partial<SearchAnswer>, error: PageDocument['error']): void => {
    const send = (listed: SearchResult[]): void =>
      sendPage(listed, { ...summaryOf(answer, listed), error, limit: request.limit });
    documents.show({ ...sight, results: answer.results ?? [], send });
    subscription.ready();
  };
  return {
    jobIn(own, confirm) {
      if (own.key !== sight.view.key) documents.pause();
      sight = { view: own, confirm };
      return {
        key: `${own.key} ${key}`,
        run: (signal) => own.trackSearch(phrase, { ...options, count, signal }),
        complete: ({ results }) => documents.load({ results, view: own }, sourceOf),
      };
    },
    pause: () => documents.pause(),
    answer(answer): void {
      count = false;
      publish(answer, null);
    },
    // The subscription lives on, so that a log-in or the end of an outage brings the results back.
    fail(cause: unknown): void {
      const { error, reason = '' } = errorForClient(cause);
      publish({}, { code: `${error}`, message: reason });
    },
  };
}
