import once from 'lodash/once';
import { limitWordCache } from '../analysis/word-cache';
import { Manifest } from '../index/commit/manifest';
import { WriteQueue } from '../index/commit/write-queue';
import { reviewWarnings } from '../index/evidence';
import { checkIndex } from '../index/maintenance/check';
import { Maintenance } from '../index/maintenance/maintenance';
import { SearchIndex } from '../index/search-index';
import { Snapshots } from '../index/snapshot';
import type { Tuning } from '../index/tuning';
import { answerConsole } from '../learning/console';
import { Counter } from '../learning/counter';
import { Rules } from '../learning/rules';
import { booleanOf, functionOf, objectOf, optional, optionsOf } from '../model/arguments';
import { type Driver, driverValues } from '../model/values/driver';
import type { ValueFactory } from '../model/values/values';
import { clientScopeOf, scopeOf } from '../query/filter/scope';
import { ImpactJudge } from '../query/impact';
import { lacksSemantic } from '../query/meaning/meaning';
import { operatorsOf } from '../query/operators/kinds';
import { synonymsOf } from '../query/phrase/synonyms';
import { Weights } from '../query/ranking/weights';
import { Searcher } from '../query/searcher';
import { Semantic } from '../semantic/semantic';
import type { Store } from '../store/store';
import { configForClientsOf, configOf } from '../sync/config';
import { Heartbeat } from '../sync/leadership/heartbeat';
import type { ProgressOptions } from '../types';
import type { LiveEngine } from '../types/live';
import { Writer } from '../write/writer';
import { Attachments } from './attachments';
import { Calls } from './calls';
import { IndexerSwitches } from './indexer-switches';
import { learning } from './learning';
import { planMemory } from './memory';
import { checkOptions } from './options';
import { restricted } from './restricted';
import { statusOf } from './status';
import { Watcher } from './watcher';

/** What the npm entry, the Meteor package and the tests each give the engine. */
export interface Platform {
  driver: Driver;
  /** Makes the ids that callers get, if those are not the driver's. */
  values?: ValueFactory;
  /** Takes the place of the store that the options name. */
  store?: Store;
  tuning?: Partial<Tuning>;
}

type OnProgress = ProgressOptions['onProgress'];
const onProgressOf = (value: unknown): OnProgress =>
  optional('onProgress', value, functionOf<OnProgress>);

/** Wires the engine's parts together. */
export async function openEngine(given: unknown, platform: Platform): Promise<LiveEngine> {
  const { registry, language, weights, synonyms, operators, warnings, ...options } =
    checkOptions(given);
  const { driver, values = driverValues(driver), store = options.store } = platform;
  const { limits, ...memory } = planMemory(options.limits, options.semantic !== undefined);
  const tuning = { ...memory.tuning, ...platform.tuning };
  limitWordCache(memory.wordBytes);
  const manifest = await Manifest.open(store, tuning);
  const model = options.semantic?.model;
  const index = new SearchIndex({
    ...options,
    store,
    manifest,
    registry,
    limits,
    tuning,
    warnings,
    model,
  });
  const maintenance = new Maintenance(index);
  const snapshots = new Snapshots(index, maintenance.backfiller);
  const queue = new WriteQueue(index, maintenance, snapshots);
  const switches = new IndexerSwitches(index, maintenance);
  const watcher = new Watcher(index);
  const calls = new Calls();
  const rules = new Rules(index);
  const counter = options.insights && new Counter(index, options.insights);
  await index.inBackground('rules', () => rules.adopt());
  await switches.announce(registry.all());
  const { garbage, merger } = maintenance;
  const meaning = options.semantic && new Semantic(options.semantic, { index, snapshots, garbage });
  const searcher = new Searcher(index, snapshots, {
    language,
    weights,
    synonyms,
    operators,
    values,
    meaning,
    rulesAt: rules.at,
  });
  const writer = new Writer(index, queue, snapshots, { language, values });
  const attachments = new Attachments({
    index,
    queue,
    merger,
    driver,
    heartbeat: new Heartbeat(index),
  });
  const parts = { index, searcher, writer, judge: new ImpactJudge(index), counter, calls };
  const unrestricted = restricted(parts, undefined);
  const { search, similar, suggest, commonTerms, remove } = unrestricted;

  // Postings of another analyser, or of an indexer that is new here, are built ahead of the first search.
  if (index.background)
    void index.inBackground('fill', () => maintenance.backfill(index.indexersToWrite()));
  merger.start();

  const engine: LiveEngine = {
    limits: Object.freeze({ ...limits }),
    ...learning({ index, rules, counter, values, calls }),
    answerConsole: (call, asUser) =>
      answerConsole(call, {
        engine,
        search: asUser,
        values,
        leastSearches: options.insights?.leastSearches,
      }),
    unrestricted,
    search,
    similar,
    suggest,
    commonTerms,
    remove,
    add: (spec) => calls.run(() => writer.add(spec)),
    replace: (spec, version) => calls.run(() => writer.replace(spec, version)),
    addMany: (specs, options) =>
      calls.run(() => {
        const { onProgress } = optionsOf('the options of addMany', options, ['onProgress']);
        const checked = onProgressOf(onProgress);
        return merger.importing(() => writer.addMany(specs, checked));
      }),
    reset: () => calls.run(() => queue.alone(() => maintenance.reset())),
    reindex: (options) =>
      calls.run(async () => {
        const { onProgress, dropUnreadable } = optionsOf('the options of reindex', options, [
          'onProgress',
          'dropUnreadable',
        ]);
        const salvage = optional('dropUnreadable', dropUnreadable, booleanOf) ?? false;
        const dropped = await maintenance.reindex(salvage, onProgressOf(onProgress));
        await meaning?.purge();
        return { dropped };
      }),
    embedded: (options) =>
      calls.run(async () => {
        const { onProgress } = optionsOf('the options of embedded', options, ['onProgress']);
        const checked = onProgressOf(onProgress);
        if (!meaning) throw lacksSemantic('embedded');
        await Promise.all([queue.idle(), attachments.settled()]);
        await meaning.embedded(checked);
      }),
    check: () => calls.run(() => checkIndex(index, snapshots)),

    restrict: (selector) => restricted(parts, scopeOf(selector, limits)),
    forClient: (selector, byType) => restricted(parts, clientScopeOf(selector, byType, limits)),
    onChange(listener) {
      calls.check();
      const checked = functionOf<() => void>('listener', listener);
      return watcher.add(() => checked());
    },
    watch: (listener) => watcher.add(listener),

    configure(options) {
      const { weights, synonyms, operators } = objectOf('the options of configure', options, [
        'weights',
        'synonyms',
        'operators',
      ]);
      searcher.configure({
        ...(weights !== undefined && { weights: new Weights(weights) }),
        ...(synonyms !== undefined && { synonyms: synonymsOf(synonyms) }),
        ...(operators !== undefined && { operators: operatorsOf(operators, limits) }),
      });
      watcher.notify();
    },
    registerIndexer: (indexer) =>
      calls.run(() => switches.register(indexer).then(() => watcher.notify())),
    disableIndexer: (name) => calls.run(() => switches.set(name, false)),
    enableIndexer: (name) => calls.run(() => switches.set(name, true)),

    attach: (collection: unknown, options: unknown) =>
      calls.run(() => attachments.start(configOf(collection, options, language, limits))),

    attachForClients: (collection, options) =>
      calls.run(() => attachments.start(configForClientsOf(collection, options, language, limits))),
    documentsOf: (type) => attachments.documentsOf(type),
    settled: () => calls.run(() => attachments.settled()),

    status: () =>
      calls.run(async () => {
        await reviewWarnings(index, snapshots);
        const attached = await attachments.reports();
        const semantic = await meaning?.status();
        const status = statusOf(index, await searcher.counts(), attached);
        const { rewriting } = merger;
        return { ...status, ...(rewriting > 0 && { rewriting }), ...(semantic && { semantic }) };
      }),

    close: once(async () => {
      watcher.close();
      await Promise.all([calls.close(), attachments.stop(), meaning?.close()]);
      await Promise.all([counter?.close(), maintenance.close()]);
    }),
  };
  return engine;
}
