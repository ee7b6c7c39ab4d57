import { Meteor } from 'meteor/meteor';
import { Tracker } from 'meteor/tracker';
import { type PackedPage, type RowContent, unpackFacets, unpackRow } from '../../live/packed-row';
import { PACKED_PAGES, type PageDocument, SEARCH_PUBLICATION } from '../../live/wire';
import { REFUSALS } from '../../model/errors';
import type { SearchOptions, SearchResult } from '../../types';
import { published } from './collections';
import { clientValues } from './values';

/** The contents of rows, by their digests. */
export type Contents = Map<string, RowContent>;

export interface Answer extends Pick<
  PackedPage,
  | 'total'
  | 'limit'
  | 'ranges'
  | 'corrections'
  | 'operators'
  | 'groups'
  | 'collections'
  | 'sizes'
  | 'insights'
> {
  facets: PageDocument['facets'];
  /** By record id, in order. */
  rows: Map<string, SearchResult>;
  contents: Contents;
  error: Meteor.Error | null;
}

export const NO_ANSWER: Answer = {
  rows: new Map(),
  contents: new Map(),
  total: 0,
  limit: 0,
  sizes: [0, 0],
  facets: [],
  ranges: [],
  corrections: [],
  operators: [],
  groups: [],
  collections: [],
  error: null,
};

export const mayPass = ({ error }: Meteor.Error): boolean =>
  !REFUSALS.some((code) => code === error);

const Pages = published<PackedPage & { _id: string }>(PACKED_PAGES);
let runs = 0;

function readAnswer(run: string, known: Contents): Answer | undefined {
  const page = Pages.findOne(run);
  if (!page) return undefined;
  const rows = new Map<string, SearchResult>();
  const contents: Contents = new Map();
  for (const name of page.order) {
    const [digest, match, content = known.get(digest)!] = page[name as `r${number}`];
    contents.set(digest, content);
    rows.set(content[0], unpackRow(content, match, page.shared!, clientValues));
  }
  return {
    ...NO_ANSWER,
    ...page,
    facets: unpackFacets(page.facets),
    rows,
    contents,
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
  known: Contents,
  onAnswer: (answer: Answer | undefined) => void,
): () => void {
  const run = `run${++runs}`;
  let answered = false;
  let stopped = false;
  const reading = Tracker.autorun(() => {
    const answer = readAnswer(run, known);
    if (answer || answered) Tracker.nonreactive(() => onAnswer(answer));
    answered ||= answer !== undefined;
  });
  const subscription = Meteor.subscribe(
    SEARCH_PUBLICATION,
    run,
    phrase,
    options,
    [...known.keys()],
    {
      onStop(error?: Meteor.Error): void {
        reading.stop();
        if (error && !stopped) onAnswer({ ...NO_ANSWER, error });
      },
    },
  );
  return () => {
    stopped = true;
    reading.stop();
    subscription.stop();
  };
}
