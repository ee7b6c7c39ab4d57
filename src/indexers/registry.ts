import { createHash } from 'crypto';
import uniqueId from 'lodash/uniqueId';
import { analyserVersion } from '../analysis/version';
import { functionOf, optional, weightOf } from '../model/arguments';
import { invalid, messageOf, show, SpometError } from '../model/errors';
import { RESERVED_NAMES } from '../store/store';
import type { Indexer, Token } from '../types/indexer';
import type { Language } from '../types/language';
import { custom } from './custom';
import { fullword } from './fullword';
import { threegram } from './threegram';
import { wordgroup } from './wordgroup';

/** Raise this with any change to what a built-in indexer's `tokenize` yields. */
const BUILT_IN_VERSION = 2;
const BUILT_IN: Indexer[] = [fullword, threegram, wordgroup, custom];
export const BUILT_IN_NAMES = BUILT_IN.map(({ name }) => name);

/** An indexer that has been checked, with its defaults filled in. */
export interface RegisteredIndexer {
  name: string;
  boost: number;
  /** Stored with its postings. Postings of another version are not used. */
  version: string;
  builtIn: boolean;
  /** Differs for every registration, also of an indexer whose postings stay the same. */
  serial: string;
  indexer: Indexer;
}

function builtIn(indexer: Indexer): RegisteredIndexer {
  const version = `${analyserVersion()}/${BUILT_IN_VERSION}`;
  const { name, boost = 1 } = indexer;
  return { name, boost, version, builtIn: true, serial: uniqueId(), indexer };
}

function checkName(label: string, name: unknown): string {
  if (typeof name !== 'string' || !/^[A-Za-z][\w-]{0,63}$/.test(name)) {
    throw invalid(label, 'a letter and then up to 63 letters, digits, dashes or underscores', name);
  }
  // The name ends a collection's name, so `x_records` would take the collection of the records of an
  // engine whose name ends in `_x`.
  const taken = [...RESERVED_NAMES, ...BUILT_IN_NAMES];
  if (name !== 'custom' && taken.some((own) => name === own || name.endsWith(`_${own}`))) {
    throw invalid(label, `a name that Spomet does not use itself (${taken.join(', ')})`, name);
  }
  return name;
}

/** Checks an app's indexer. It may be a class instance, and may keep state of its own. */
export function registeredOf(label: string, given: unknown): RegisteredIndexer {
  if (typeof given !== 'object' || given === null) throw invalid(label, 'an object', given);
  const indexer = given as Indexer;
  const name = checkName(`${label}.name`, indexer.name);
  functionOf(`${label}.tokenize`, indexer.tokenize);
  optional(`${label}.expand`, indexer.expand, functionOf);
  const { reads = 'texts' } = indexer;
  if (!['texts', 'stretches', 'words'].includes(reads)) {
    throw invalid(`${label}.reads`, '"texts", "stretches" or "words"', reads);
  }
  const identity = `${indexer.version}\n${reads}\n${String(indexer.tokenize)}`;
  const hash = createHash('sha1').update(identity).digest('hex').slice(0, 12);
  const version = `${analyserVersion()}/${hash}`;
  const boost = optional(`${label}.boost`, indexer.boost, weightOf) ?? 1;
  return { name, boost, version, builtIn: false, serial: uniqueId(), indexer };
}

export function indexerFailed(name: string, error: unknown): SpometError {
  const message = `The indexer ${show(name)} failed: ${messageOf(error)}`;
  return new SpometError('indexer-failed', message, error);
}

/** An indexer's tokens for a text. An app's are checked, and its failure is named. */
export function tokensOf(
  { indexer, builtIn }: RegisteredIndexer,
  text: string,
  language: Language,
): Token[] {
  if (builtIn) return indexer.tokenize(text, { language }) as Token[];
  try {
    const tokens = Array.from(indexer.tokenize(text, { language }));
    for (const item of tokens) {
      if (typeof item?.token !== 'string') throw invalid('a token', 'a string', item?.token);
      if (!Number.isInteger(item.pos) || item.pos < 0) throw invalid('pos', 'an offset', item.pos);
    }
    return tokens;
  } catch (error) {
    throw indexerFailed(indexer.name, error);
  }
}

/** The indexers whose code this process has. Whether one is enabled is kept in the manifest. */
export class Registry {
  private readonly byName = new Map(BUILT_IN.map((indexer) => [indexer.name, builtIn(indexer)]));

  all(): RegisteredIndexer[] {
    return [...this.byName.values()];
  }

  set(registered: RegisteredIndexer): void {
    this.byName.set(registered.name, registered);
  }

  get(name: string): RegisteredIndexer {
    const registered = this.byName.get(name);
    if (registered) return registered;
    const known = [...this.byName.keys()].join(', ');
    throw new SpometError('unknown-indexer', `Unknown indexer ${show(name)}; use one of ${known}.`);
  }
}

/** The one of some registered indexers that is this built-in one, unless a search goes without it. */
export function findIndexer(
  among: RegisteredIndexer[],
  wanted: Indexer,
): RegisteredIndexer | undefined {
  return among.find(({ indexer }) => indexer === wanted);
}
