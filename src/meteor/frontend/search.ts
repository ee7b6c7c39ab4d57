import { EJSON } from 'meteor/ejson';
import { Meteor } from 'meteor/meteor';
import { Mongo } from 'meteor/mongo';
import { Tracker } from 'meteor/tracker';
import { canGuess, guessResults } from '../../live/interim';
import { assertString } from '../../model/arguments';
import { grouped } from '../../model/grouped';
import type {
  Correction,
  Facets,
  Group,
  Ranges,
  SearchOptions,
  SearchResult,
  UsedOperator,
} from '../../types';
import { forkedOptions, NeedsList, suggestOptions, withTimeZone } from '../../ui/search/options';
import type { Needs, PageState, Place } from '../../ui/search/source';
import { syncUrl } from '../../ui/search/url-sync';
import type { ResultRow, Search as SearchApi } from '../api';
import { askForTerms, knownTerms, useCommonTerms } from './common-terms';
import { noteCollections } from './documents';
import { type Answer, NO_ANSWER, startRun } from './run';
import { peek, reactive, SearchSettings } from './search-settings';
import { clientValues, codec, optionsForServer } from './values';

export class Search extends SearchSettings implements SearchApi {
  /** A copy of the page, which outlives its subscription so that the list never blinks empty. */
  private readonly rows = new Mongo.Collection<ResultRow>(null);
  private readonly phrase = reactive('');
  private readonly searching = reactive(false);
  private readonly total = reactive(0);
  private readonly pageSize = reactive(0);
  private readonly facetCounts = reactive<Answer['facets']>([]);
  private readonly rangeEnds = reactive<Answer['ranges']>([]);
  private readonly corrected = reactive<Correction[]>([]);
  private readonly used = reactive<UsedOperator[]>([]);
  private readonly groupHeads = reactive<Answer['groups']>([]);
  private readonly failure = reactive<Answer['error']>(null);
  private readonly needs = new NeedsList();
  /** The phrase and options of the run that is wanted, or nothing. */
  private wanted = '';
  private stopRun: (() => void) | undefined;
  /** Stops the run whose documents the rows show. It lives until the next one has answered. */
  private stopShown: (() => void) | undefined;
  private answered = false;
  private last = NO_ANSWER;
  private stopSync: (() => void) | undefined;
  /** After `stop()`, a widget's needs start no run. Any setter does. */
  private isStopped = false;

  constructor(options?: SearchOptions) {
    super();
    useCommonTerms(this, true);
    if (options !== undefined) this.setOptions(options);
  }

  find(phrase: string): void {
    this.phrase.set(assertString('phrase', phrase));
    if (phrase.trim() !== '') this.prepare();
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

  ranges(): Ranges {
    return Object.fromEntries(EJSON.clone(this.rangeEnds.get()));
  }

  corrections(): Correction[] {
    return EJSON.clone(this.corrected.get());
  }

  operators(): UsedOperator[] {
    return EJSON.clone(this.used.get());
  }

  groups(): Group<ResultRow>[] {
    const heads = this.groupHeads.get();
    return heads.length > 0 ? grouped(EJSON.clone(heads), this.results().fetch()) : [];
  }

  isSearching(): boolean {
    return this.searching.get();
  }

  error(): Answer['error'] {
    return this.failure.get();
  }

  suggest(prefix: string): Promise<string[]> {
    const options = suggestOptions(
      prefix,
      Tracker.nonreactive(() => this.options()),
    );
    return Meteor.callAsync('spometSuggest', prefix, optionsForServer(options));
  }

  clearSearch(): void {
    this.phrase.set('');
    this.setOffset(0);
  }

  stop(): void {
    this.stopSync?.();
    this.clearSearch();
    this.isStopped = true;
    this.run();
    useCommonTerms(this, false);
  }

  /** Past the largest page that the server allows, the first results make way. */
  loadMore(): void {
    const {
      limit,
      total,
      sizes: [usual, most],
    } = this.last;
    const { offset = 0, limit: step = usual } = Tracker.nonreactive(() => this.options());
    if (peek(this.searching) || offset + limit >= total) return;
    if (limit + step > most) return this.set({ offset: offset + step });
    this.shown.set(limit + step);
    this.changed();
  }

  goTo({ phrase, refinements, sort, offset, shown }: Place): void {
    this.phrase.set(phrase);
    this.set({ refine: refinements });
    this.setSort(sort);
    this.setOffset(offset);
    this.shown.set(shown);
    this.changed();
  }

  syncUrl(): () => void {
    this.stopSync?.();
    this.stopSync = Tracker.nonreactive(() => syncUrl(this, codec));
    return this.stopSync;
  }

  need(needs: Needs): () => void {
    const release = this.needs.add(needs);
    this.run();
    return release;
  }

  prepare(): void {
    if (
      canGuess(
        Tracker.nonreactive(() => this.options()),
        '',
      )
    )
      askForTerms();
  }

  fork(options: SearchOptions): Search {
    return new Search({ ...forkedOptions(Tracker.nonreactive(() => this.options())), ...options });
  }

  watch(listener: (state: PageState) => void): () => void {
    const report = (): void => {
      const error = this.error();
      const { connected, status, retryCount } = Meteor.status();
      const state = {
        phrase: this.getCurrentPhrase(),
        results: this.results().fetch(),
        total: this.count(),
        offset: this.getOffset(),
        limit: this.pageSize.get(),
        facets: this.facets(),
        ranges: this.ranges(),
        corrections: this.corrections(),
        operators: this.operators(),
        groups: this.groups(),
        refinements: this.getRefinements(),
        sort: this.getSort(),
        shown: this.shown.get(),
        browse: this.options().browse === true,
        // A page's first attempt to connect is no loss yet.
        offline: !connected && (status !== 'connecting' || retryCount > 0),
        searching: this.isSearching(),
        error: error && { message: error.reason ?? error.message },
      };
      Tracker.nonreactive(() => listener(state));
    };
    const computation = Tracker.nonreactive(() => Tracker.autorun(report));
    return () => computation.stop();
  }

  protected changed(): void {
    this.isStopped = false;
    useCommonTerms(this, true);
    this.run();
  }

  /** Setters that are called together make one run, which belongs to no caller's computation. */
  private run(): void {
    const phrase = peek(this.phrase);
    const shown = peek(this.shown);
    const own = { offset: 0, ...Tracker.nonreactive(() => this.options()) };
    const options = this.needs.addTo(shown ? { ...own, limit: shown } : own);
    const sent = optionsForServer(withTimeZone(phrase, options));
    const isIdle = this.isStopped || (phrase.trim() === '' && !options.browse);
    const wanted = isIdle ? '' : EJSON.stringify([phrase, sent] as never);
    if (wanted === this.wanted && wanted !== '') return;
    this.wanted = wanted;
    if (this.stopRun !== this.stopShown) this.stopRun?.();
    this.stopRun = undefined;
    this.searching.set(wanted !== '');
    if (wanted === '') {
      this.answered = false;
      return this.show(NO_ANSWER);
    }
    if (!this.answered) this.showRows(guessResults(phrase, options, knownTerms(), clientValues));
    queueMicrotask(() => {
      if (this.wanted !== wanted || this.stopRun) return;
      const stop = startRun(phrase, sent, this.last.contents, (answer) => {
        if (this.stopRun !== stop) return;
        this.answered = true;
        this.show(answer ?? NO_ANSWER);
        this.searching.set(answer === undefined);
      });
      this.stopRun = stop;
    });
  }

  private show(answer: Answer): void {
    const { rows, total, limit, facets, ranges, corrections, error, collections } = answer;
    this.last = answer;
    if (this.stopShown !== this.stopRun) this.stopShown?.();
    this.stopShown = collections.length > 0 ? this.stopRun : undefined;
    noteCollections(collections);
    this.showRows(rows);
    this.total.set(total);
    this.pageSize.set(limit);
    this.facetCounts.set(facets);
    this.rangeEnds.set(ranges);
    this.corrected.set(corrections);
    this.used.set(answer.operators);
    this.groupHeads.set(answer.groups);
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
