import { EJSON } from 'meteor/ejson';
import { Meteor } from 'meteor/meteor';
import { Mongo } from 'meteor/mongo';
import { Tracker } from 'meteor/tracker';
import type { Correction, Facets, SearchOptions, SearchResult } from '../../api';
import { guessResults } from '../../live/interim';
import { assertString } from '../../model/arguments';
import type { SearchState } from '../../ui/search/source';
import type { ResultRow, Search as SearchApi } from '../api';
import { CommonTerms, useCommonTerms } from './common-terms';
import { type Answer, NO_ANSWER, startRun } from './run';
import { peek, reactive, SearchSettings } from './search-options';
import { clientValues, optionsForServer } from './values';

export class Search extends SearchSettings implements SearchApi {
  /** A copy of the page, which outlives its subscription so that the list never blinks empty. */
  private readonly rows = new Mongo.Collection<ResultRow>(null);
  private readonly phrase = reactive('');
  private readonly searching = reactive(false);
  private readonly total = reactive(0);
  private readonly pageSize = reactive(0);
  private readonly facetCounts = reactive<Answer['facets']>([]);
  private readonly corrected = reactive<Correction[]>([]);
  private readonly failure = reactive<Answer['error']>(null);
  /** The phrase and options of the run that is wanted, or nothing. */
  private wanted = '';
  private stopRun: (() => void) | undefined;
  private answered = false;

  constructor(options?: SearchOptions) {
    super();
    if (options !== undefined) this.setOptions(options);
    useCommonTerms(this, true);
  }

  find(phrase: string): void {
    this.phrase.set(assertString('phrase', phrase));
    useCommonTerms(this, true);
    // The same phrase again is a retry if it failed, and else nothing new.
    if (peek(this.failure)) this.wanted = '';
    this.setOffset(0);
  }

  results(): Mongo.Cursor<ResultRow> {
    return this.rows.find({}, { sort: { rank: 1 } });
  }

  getCurrentPhrase(): string {
    return this.phrase.get();
  }

  count(): number {
    return this.total.get();
  }

  facets(): Facets {
    return Object.fromEntries(EJSON.clone(this.facetCounts.get()));
  }

  corrections(): Correction[] {
    return EJSON.clone(this.corrected.get());
  }

  isSearching(): boolean {
    return this.searching.get();
  }

  error(): Answer['error'] {
    return this.failure.get();
  }

  suggest(prefix: string): Promise<string[]> {
    const { filter, types, paths } = Tracker.nonreactive(() => this.options());
    return Meteor.callAsync('spometSuggest', prefix, optionsForServer({ filter, types, paths }));
  }

  clearSearch(): void {
    this.phrase.set('');
    this.setOffset(0);
  }

  stop(): void {
    this.clearSearch();
    useCommonTerms(this, false);
  }

  watch(listener: (state: SearchState) => void): () => void {
    const report = (): void => {
      const error = this.error();
      const state = {
        phrase: this.getCurrentPhrase(),
        results: this.results().fetch(),
        total: this.count(),
        offset: this.getOffset(),
        limit: this.pageSize.get(),
        facets: this.facets(),
        corrections: this.corrections(),
        searching: this.isSearching(),
        error: error && { message: error.reason ?? error.message },
      };
      Tracker.nonreactive(() => listener(state));
    };
    const computation = Tracker.nonreactive(() => Tracker.autorun(report));
    return () => computation.stop();
  }

  /** Setters that are called together make one run, which belongs to no caller's computation. */
  protected changed(): void {
    const phrase = peek(this.phrase);
    const options = { offset: 0, ...Tracker.nonreactive(() => this.options()) };
    const sent = optionsForServer(options);
    const wanted = phrase.trim() === '' ? '' : EJSON.stringify([phrase, sent] as never);
    if (wanted === this.wanted && wanted !== '') return;
    this.wanted = wanted;
    this.stopRun?.();
    this.stopRun = undefined;
    this.searching.set(wanted !== '');
    if (wanted === '') {
      this.answered = false;
      return this.show(NO_ANSWER);
    }
    if (!this.answered) {
      const terms = CommonTerms.find({}, { reactive: false, sort: { documentsCount: -1 } }).fetch();
      this.showRows(guessResults(phrase, options, terms, clientValues));
    }
    queueMicrotask(() => {
      if (this.wanted !== wanted || this.stopRun) return;
      this.stopRun = startRun(phrase, sent, (answer) => {
        this.answered = true;
        this.show(answer ?? NO_ANSWER);
        this.searching.set(answer === undefined);
      });
    });
  }

  private show({ rows, total, limit, facets, corrections, error }: Answer): void {
    this.showRows(rows);
    this.total.set(total);
    this.pageSize.set(limit);
    this.facetCounts.set(facets);
    this.corrected.set(corrections);
    this.failure.set(error);
  }

  /** Adds before it removes, so that no observer sees an empty list in between. */
  private showRows(rows: Map<string, SearchResult>): void {
    let rank = 0;
    for (const [_id, result] of rows) {
      const row = { ...result, _id, rank: rank++ };
      const old = this.rows.findOne(_id, { reactive: false });
      if (!old) this.rows.insert(row);
      else if (!EJSON.equals(old as never, row as never)) this.rows.update(_id, row);
    }
    for (const { _id } of this.rows.find({}, { reactive: false, fields: { _id: 1 } }).fetch()) {
      if (!rows.has(_id)) this.rows.remove(_id);
    }
  }
}

let shared: Search | undefined;

/** Made on first use, so that a client that never searches subscribes to nothing. */
export function defaultSearch(): Search {
  return (shared ??= new Search());
}
