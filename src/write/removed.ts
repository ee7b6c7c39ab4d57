import { analyse } from '../analysis/analyse';
import { documentTokens } from '../indexers/document-tokens';
import type { RegisteredIndexer } from '../indexers/registry';
import { docId } from '../model/doc-id';
import type { StoredDocument } from '../model/record';
import { decodeBase, type ValueFactory, type StoredBase } from '../model/values/values';
import type { Hit, RemovedDocument } from '../types';
import type { Language } from '../types/language';

/** What the two computed fields are made from, and their values once they have been read. */
interface Analysable {
  text: string;
  language: Language;
  indexers: RegisteredIndexer[];
  indexTokens?: Hit[];
  mostCommonTermCount?: number;
}

const ANALYSABLE = Symbol('analysable');

interface Holder {
  [ANALYSABLE]: Analysable;
}

function indexTokensOf({ text, language, indexers }: Analysable): Hit[] {
  return indexers.flatMap((indexer) =>
    [...documentTokens(indexer, text, language)]
      .flat()
      .map(({ token, pos }) => ({ indexName: indexer.name, token, pos })),
  );
}

function commonestCount({ text, language }: Analysable): number {
  const counts = new Map<string, number>();
  let most = 0;
  for (const { token, whole } of analyse(text, language).tokens) {
    if (!whole) continue;
    counts.set(token, (counts.get(token) ?? 0) + 1);
    most = Math.max(most, counts.get(token)!);
  }
  return most;
}

/** All documents share these getters. Getters of its own would make each several times as large. */
const COMPUTED: PropertyDescriptorMap = {
  indexTokens: {
    enumerable: true,
    configurable: true,
    get(this: Holder): Hit[] {
      this[ANALYSABLE].indexTokens ??= indexTokensOf(this[ANALYSABLE]);
      return this[ANALYSABLE].indexTokens;
    },
  },
  mostCommonTermCount: {
    enumerable: true,
    configurable: true,
    get(this: Holder): number {
      this[ANALYSABLE].mostCommonTermCount ??= commonestCount(this[ANALYSABLE]);
      return this[ANALYSABLE].mostCommonTermCount;
    },
  },
};

/** What `remove` gives for a document. Its tokens are worked out only if someone reads them. */
export function removedDocument(
  type: string,
  base: StoredBase,
  { path, version, text, language, created }: StoredDocument,
  indexers: RegisteredIndexer[],
  make: ValueFactory,
): RemovedDocument {
  const id = docId(type, base, path, version);
  const document = {
    _id: id,
    docId: id,
    type,
    base: decodeBase(base, make),
    path,
    version,
    text,
    created: new Date(created),
    dlength: text.length,
  };
  Object.defineProperty(document, ANALYSABLE, { value: { text, language, indexers } });
  return Object.defineProperties(document, COMPUTED) as RemovedDocument;
}
