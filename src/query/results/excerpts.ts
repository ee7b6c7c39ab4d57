import maxBy from 'lodash/maxBy';
import { splitPath, treeOf } from '../../model/attributes';
import { subDocKey } from '../../model/doc-id';
import { isUnder, type StoredDocument, type StoredRecord } from '../../model/record';
import { TITLE_PATHS } from '../../model/title-paths';
import { itemsAt } from '../../model/values/paths';
import type { SearchResult, Snippet, SubDoc } from '../../types';
import type { Request } from '../request/request';
import { makeSnippet } from './snippet';

/** The best passage of the documents, or else the start of the one that `standIn` picks. */
function snippetOf(
  documents: StoredDocument[],
  subDocs: Record<string, SubDoc>,
  standIn: (newest: StoredDocument[]) => StoredDocument | undefined,
): Snippet {
  const matched = documents.flatMap(({ path, version }) => subDocs[subDocKey(path, version)] ?? []);
  const best = maxBy(matched, 'score');
  if (best) return best.snippet;
  const newest = new Map<string, StoredDocument>();
  for (const document of documents) {
    if (document.version > (newest.get(document.path)?.version ?? 0))
      newest.set(document.path, document);
  }
  return makeSnippet(standIn([...newest.values()])?.text ?? '', []);
}

/** A type's title may be an attribute that is not searched. */
function attributeAt(path: string, { attributes }: StoredRecord): Snippet {
  const { root, steps } = splitPath(path);
  const text = itemsAt(treeOf(attributes).get(root), steps).find(
    (item) => typeof item === 'string',
  );
  return makeSnippet(text ?? '', []);
}

/**
 * What a row shows of a record, whether or not it matched there. A path that the request or the
 * attachment names may be any; otherwise only the `searched` documents are picked from.
 */
export function excerptsOf(
  record: StoredRecord,
  searched: StoredDocument[],
  subDocs: Record<string, SubDoc>,
  { title, excerpt }: Pick<Request, 'title' | 'excerpt'>,
  typesTitle: string | undefined,
): Pick<SearchResult, 'title' | 'excerpt'> {
  const { documents } = record;
  const titlePath =
    typeof title === 'string'
      ? title
      : (typesTitle ?? TITLE_PATHS.find((name) => searched.some(({ path }) => path === name)));
  const ofPath = (wanted: string | undefined): Snippet => {
    const own = documents.filter(({ path }) => wanted !== undefined && isUnder(path, wanted));
    return snippetOf(own, subDocs, ([first]) => first);
  };
  const ofOthers = (): Snippet => {
    const others = searched.filter(
      ({ path }) => titlePath === undefined || !isUnder(path, titlePath),
    );
    return snippetOf(others, subDocs, (newest) => maxBy(newest, ({ text }) => text.length));
  };
  const ofTitle = (): Snippet => {
    const snippet = ofPath(titlePath);
    return snippet.text === '' && title === true && typesTitle
      ? attributeAt(typesTitle, record)
      : snippet;
  };
  return {
    ...(title && { title: ofTitle() }),
    ...(excerpt && { excerpt: excerpt === true ? ofOthers() : ofPath(excerpt) }),
  };
}
