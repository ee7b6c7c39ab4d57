import { EJSON } from 'meteor/ejson';
import { Meteor } from 'meteor/meteor';
import { Mongo } from 'meteor/mongo';
import { Tracker } from 'meteor/tracker';
import { withTimeout } from '../../async/timeout';
import { canGuess, guessResults } from '../../live/interim';
import { assertString } from '../../model/arguments';
import { grouped } from '../../model/grouped';
import type {
  Correction,
  Facets,
  Group,
  Ranges,
  RecordName,
  SearchOptions,
  SearchResult,
  UsedOperator,
} from '../../types';
import { Attempts, REQUEST_MILLIS } from '../../ui/search/attempts';
import {
  countedOptions,
  forkedOptions,
  NeedsList,
  suggestOptions,
  withTimeZone,
} from '../../ui/search/options';
import { type Arrival, Settling } from '../../ui/search/settling';
import type { Needs, PageState, Place } from '../../ui/search/source';
import { syncUrl } from '../../ui/search/url-sync';
import type { ResultRow, Search as SearchApi } from '../api';
import { askForTerms, knownTerms, useCommonTerms } from './common-terms';
import { noteCollections } from './documents';
import { type Answer, mayPass, NO_ANSWER, startRun } from './run';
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
  private readonly stale = reactive(false);
  private readonly needs = new NeedsList();
  private readonly settling = new Settling((...report) => this.report(...report));
  private readonly attempts = new Attempts({
    tryAgain: () => this.send(),
    timedOut: ({ code, message }) => this.fail(new Meteor.Error(code, message)),
  });
  /** What to ask the server for, unless the search is idle. Equal requests have one key. */
  private wanted:
    { key: string; phrase: string; options: SearchOptions; isCounted: boolean } | undefined;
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

  find(phrase: string, isTyped?: boolean): void {
    this.setPhrase(assertString('phrase', phrase), isTyped === true ? 'typed' : 'set');
    if (phrase.trim() !== '') this.prepare();
    // The same phrase again is a retry if it failed, and else nothing new.
    if (peek(this.failure)) this.wanted = undefined;
    this.setOffset(0);
  }

  settle(): void {
    this.settling.settle();
  }

  countOpen(result: RecordName): void {
    this.settling.opened(result);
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
    const answer = Meteor.callAsync('spometSuggest', prefix, optionsForServer(options));
    return withTimeout(answer, REQUEST_MILLIS);
  }

  clearSearch(): void {
    this.setPhrase('', 'set');
    this.setOffset(0);
  }

  stop(): void {
    this.settle();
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
    if (peek(this.stale)) return peek(this.searching) ? undefined : this.retry();
    if (offset + limit >= total) return;
    if (limit + step > most) return this.set({ offset: offset + step });
    this.shown.set(limit + step);
    this.changed();
  }

  retry(): void {
    Meteor.reconnect();
    this.changed();
    if (peek(this.failure)) this.send();
  }

  goTo({ phrase, refinements, sort, offset, shown }: Place, isNew = false): void {
    this.setPhrase(phrase, isNew ? 'set' : 'returned');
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
        stale: this.stale.get(),
        timeZone: this.options().timeZone,
        error: error && {
          message: error.reason ?? error.message,
          code: mayPass(error) ? 'unavailable' : `${error.error}`,
        },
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

  private setPhrase(phrase: string, arrival: Arrival): void {
    this.settling.moveTo(phrase, arrival);
    this.phrase.set(phrase);
  }

  /** A count that fails is not worth troubling the user. */
  private report(phrase: string, isSearch: boolean, opened?: RecordName): void {
    const options = optionsForServer(
      countedOptions(
        phrase,
        Tracker.nonreactive(() => this.options()),
      ),
    );
    Meteor.callAsync('spometCount', phrase, isSearch && options, opened ?? null).catch(
      () => undefined,
    );
  }

  /** Setters that are called together make one run, which belongs to no caller's computation. */
  private run(): void {
    const phrase = peek(this.phrase);
    const shown = peek(this.shown);
    const own = { offset: 0, ...Tracker.nonreactive(() => this.options()) };
    const options = this.needs.addTo(shown ? { ...own, limit: shown } : own);
    const sent = optionsForServer(withTimeZone(phrase, { ...options, count: false }));
    const isIdle = this.isStopped || (phrase.trim() === '' && !options.browse);
    const key = EJSON.stringify([phrase, sent] as never);
    if (!isIdle && key === this.wanted?.key) return;
    this.wanted = isIdle
      ? undefined
      : { key, phrase, options: sent, isCounted: options.count !== false };
    this.attempts.end();
    this.send();
    if (isIdle) this.show(NO_ANSWER);
    this.answered &&= !isIdle;
    if (!isIdle && !this.answered)
      this.showRows(guessResults(phrase, options, knownTerms(), clientValues));
  }

  /** Replaces the run by one of the request that is wanted. */
  private send(): void {
    const { wanted } = this;
    if (this.stopRun !== this.stopShown) this.stopRun?.();
    this.stopRun = undefined;
    this.searching.set(wanted !== undefined);
    this.stale.set(wanted !== undefined);
    if (!wanted) return;
    this.attempts.sent();
    queueMicrotask(() => {
      if (this.wanted !== wanted || this.stopRun) return;
      const stop = startRun(wanted.phrase, wanted.options, this.last.contents, (answer) => {
        if (this.stopRun === stop) this.take(answer);
      });
      this.stopRun = stop;
    });
  }

  /** An answer that the server takes back or replaces by a failure goes, since access to it is in doubt. */
  private take(answer: Answer | undefined): void {
    const passing = answer?.error && mayPass(answer.error) ? answer.error : undefined;
    const keepsEarlier = passing && peek(this.stale) && this.answered;
    this.answered = true;
    if (answer && !answer.error)
      this.settling.answered(answer.insights === true && this.wanted?.isCounted === true);
    if (!keepsEarlier) this.show(answer ?? NO_ANSWER);
    if (passing) return this.fail(passing);
    this.attempts.end();
    if (!answer) this.attempts.sent();
    this.searching.set(!answer);
    this.stale.set(!answer);
  }

  /** The subscription lives until the next attempt, so a late answer still counts. */
  private fail(error: Meteor.Error): void {
    if (!this.answered) this.showRows(NO_ANSWER.rows);
    this.attempts.failed();
    this.failure.set(error);
    this.searching.set(false);
    this.stale.set(true);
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
