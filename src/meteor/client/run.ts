import { Meteor } from 'meteor/meteor';
import { Tracker } from 'meteor/tracker';
import type { SearchOptions, SearchResult } from '../../api';
import { fromRow, type PageDocument, rowId, SEARCH_PUBLICATION } from '../../live/wire';
import { Pages, Rows } from './collections';

export interface Answer extends Omit<PageDocument, 'order' | 'error'> {
  rows: Map<string, SearchResult>;
  error: Meteor.Error | null;
}

export const NO_ANSWER: Answer = {
  rows: new Map(),
  total: 0,
  limit: 0,
  facets: [],
  corrections: [],
  error: null,
};

let runs = 0;

function readAnswer(run: string): Answer | undefined {
  const page = Pages.findOne(run);
  if (!page) return undefined;
  const rows = new Map<string, SearchResult>();
  for (const id of page.order) {
    const row = Rows.findOne(rowId(run, id));
    if (row) rows.set(id, fromRow(row));
  }
  return {
    ...page,
    rows,
    error: page.error && new Meteor.Error(page.error.code, page.error.message),
  };
}

/**
 * Subscribes to one phrase with one set of options. It reads only what was published for it, so a
 * late answer to an earlier run cannot show. `onAnswer` gets `undefined` if the server takes the
 * answer back, as it does on log-out until the new one is ready. Returns the way to stop.
 */
export function startRun(
  phrase: string,
  options: SearchOptions,
  onAnswer: (answer: Answer | undefined) => void,
): () => void {
  const run = `run${++runs}`;
  let answered = false;
  let stopped = false;
  const reading = Tracker.autorun(() => {
    const answer = readAnswer(run);
    if (answer || answered) Tracker.nonreactive(() => onAnswer(answer));
    answered ||= answer !== undefined;
  });
  const subscription = Meteor.subscribe(SEARCH_PUBLICATION, run, phrase, options, {
    onStop(error?: Meteor.Error): void {
      reading.stop();
      if (error && !stopped) onAnswer({ ...NO_ANSWER, error });
    },
  });
  return () => {
    stopped = true;
    reading.stop();
    subscription.stop();
  };
}
