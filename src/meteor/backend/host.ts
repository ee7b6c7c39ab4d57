// The app's one engine, and the options that it is opened with.
import { Meteor } from 'meteor/meteor';
import { MongoInternals } from 'meteor/mongo';
import { nextTurn } from '../../async/sleep';
import { integerOf, objectOf } from '../../model/arguments';
import { SpometError } from '../../model/errors';
import { limitsOf, assertLimit } from '../../model/limits';
import { watched } from '../../model/watched';
import { sortOf } from '../../query/request/sort';
import type { Limits, SearchOptions } from '../../types';
import type { LiveEngine } from '../../types/live';
import { openEngine } from '../../wiring/open';
import { checkOptions, ENGINE_OPTIONS } from '../../wiring/options';
import type { SpometOptions } from '../api';
import { driver, serverValues } from './values';

const OWN_OPTIONS = ['resultsCount', 'sort', 'keywordsCount'];
const KNOWN = [...OWN_OPTIONS, ...ENGINE_OPTIONS.filter((name) => name !== 'db')];

/** The engine's options that may change at any time, also in place. */
const changeable = (): Partial<SpometOptions> => ({ weights: {}, synonyms: [], operators: {} });

const values: SpometOptions = {
  resultsCount: 20,
  sort: { score: -1 },
  keywordsCount: 1000,
  ...changeable(),
};
const isChangeable = (name: string): boolean => Object.hasOwn(changeable(), name);
let opening: Promise<LiveEngine> | undefined;
let opened: LiveEngine | undefined;
const waiting = new Set<(open: LiveEngine) => void>();
let frozen = false;

function engineOptions({ resultsCount, sort, keywordsCount, ...rest }: SpometOptions): object {
  const limits = limitsOf(rest.limits);
  assertLimit(limits, 'pageSize', 'resultsCount', integerOf('resultsCount', resultsCount, 1));
  assertLimit(limits, 'pageSize', 'keywordsCount', integerOf('keywordsCount', keywordsCount, 0));
  sortOf(sort, limits);
  return rest;
}

function setOption(name: string, given: unknown): void {
  const value = given === undefined && isChangeable(name) ? Reflect.get(changeable(), name) : given;
  checkOptions(
    engineOptions({ ...values, ...objectOf('Spomet.options', { [name]: value }, KNOWN) }),
  );
  if (frozen && isChangeable(name)) {
    // By then it may have been changed again, in place.
    void opening?.then(
      (open) => open.configure({ [name]: Reflect.get(values, name) }),
      () => undefined,
    );
  } else if (frozen && !OWN_OPTIONS.includes(name)) {
    const remedy = 'set it before the first use of Spomet, or in Meteor.settings.packages.spomet';
    throw new SpometError(
      'invalid-argument',
      `Spomet.options.${name} cannot change any more; ${remedy}.`,
    );
  }
  Object.assign(values, { [name]: value });
}

/** A wrong value or an unknown name throws where it is assigned. */
export const options = new Proxy(values, {
  get(_, name) {
    const value: unknown = Reflect.get(values, name);
    if (typeof name !== 'string' || !isChangeable(name)) return value;
    return watched(value, () => setOption(name, Reflect.get(values, name)));
  },
  set(_, name, value) {
    setOption(String(name), value);
    return true;
  },
});

const settings: unknown = Meteor.settings.packages?.spomet ?? {};
for (const [name, value] of Object.entries(objectOf('Meteor.settings.packages.spomet', settings)))
  setOption(name, value);

/** The app's engine. It opens a turn after its first use, so options set beside that use still count. */
export function engine(): Promise<LiveEngine> {
  return (opening ??= nextTurn().then(async () => {
    frozen = true;
    try {
      const { db } = MongoInternals.defaultRemoteCollectionDriver().mongo;
      opened = await openEngine({ ...engineOptions(values), db }, { driver, values: serverValues });
      for (const use of waiting) use(opened);
      waiting.clear();
      return opened;
    } catch (error) {
      opening = undefined;
      throw error;
    }
  }));
}

/** Calls `use` when any attempt to open the engine has succeeded. Returns the way to stop waiting. */
export function whenOpen(use: (open: LiveEngine) => void): () => void {
  if (opened) use(opened);
  else waiting.add(use);
  return () => waiting.delete(use);
}

export function openedEngine(): LiveEngine | undefined {
  return opened;
}

export function limits(): Limits {
  return limitsOf(values.limits);
}

/** A search's options with the app's defaults. The engine checks the rest. */
export function withDefaults(given: unknown): SearchOptions {
  const own: SearchOptions = objectOf('the options of search', given ?? {});
  return {
    ...own,
    limit: own.limit === undefined ? values.resultsCount : own.limit,
    sort: own.sort === undefined ? values.sort : own.sort,
  };
}
