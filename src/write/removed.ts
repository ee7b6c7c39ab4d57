import type { Language } from '../analysis/languages';
import { analyse } from '../analysis/analyse';
import { documentTokens } from '../indexers/document-tokens';
import type { Registered } from '../indexers/registry';
import { docId } from '../model/doc-id';
import type { StoredDocument } from '../model/record';
import type { Hit, RemovedDocument } from '../model/types';
import { decodeBase, type IdFactory, type StoredBase } from '../model/values';

function commonestCount(text: string, language: Language): number {
  const counts = new Map<string, number>();
  let most = 0;
  for (const { token, whole } of analyse(text, language).tokens) {
    if (!whole) continue;
    counts.set(token, (counts.get(token) ?? 0) + 1);
    most = Math.max(most, counts.get(token)!);
  }
  return most;
}

/** What `remove` gives for a document. Its tokens are worked out only if someone reads them. */
export function removedDocument(
  type: string,
  base: StoredBase,
  document: StoredDocument,
  indexers: Registered[],
  makeId: IdFactory,
): RemovedDocument {
  const { path, version, text, created } = document;
  const language = document.language as Language;
  const id = docId(type, base, path, version);
  let tokens: Hit[] | undefined;
  let commonest: number | undefined;
  return {
    _id: id,
    docId: id,
    type,
    base: decodeBase(base, makeId),
    path,
    version,
    text,
    created: new Date(created),
    dlength: text.length,
    get indexTokens(): Hit[] {
      return (tokens ??= indexers.flatMap((indexer) =>
        [...documentTokens(indexer, text, language)]
          .flat()
          .map(({ token, pos }) => ({ indexName: indexer.name, token, pos })),
      ));
    },
    get mostCommonTermCount(): number {
      return (commonest ??= commonestCount(text, language));
    },
  };
}
