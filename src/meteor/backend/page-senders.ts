import { createHash } from 'crypto';
import type { Subscription } from 'meteor/meteor';
import {
  type PackedPage,
  type PackedRow,
  packFacets,
  packRow,
  type RowContent,
} from '../../live/packed-row';
import { PageDiff } from '../../live/page-diff';
import { PACKED_PAGES, type PageDocument, PAGES, rowId, ROWS, toRow } from '../../live/wire';
import { encodeValue } from '../../model/values/encode';
import type { SearchResult } from '../../types';
import { limits, options } from './host';
import { forMinimongo } from './values';

/** Sends what has changed since its last call. */
export type PageSender = (results: SearchResult[], page: Omit<PageDocument, 'order'>) => void;

/**
 * A document for the page, and one for each row. A page that was loaded before the app was upgraded
 * may still run a client that reads only this form.
 */
export function sendRows(subscription: Subscription, run: string): PageSender {
  const diff = new PageDiff();
  let queried: Date | undefined;
  let published = false;
  const fieldsOf = (row: SearchResult): Record<string, unknown> =>
    forMinimongo({ ...toRow(row), queried });
  // New rows go before the page that lists them, and old ones after, so a client never sees a gap.
  return (results, page) => {
    const { added, changed, removed, order } = diff.next(results);
    queried ??= results[0]?.queried;
    for (const [id, row] of added) subscription.added(ROWS, rowId(run, id), fieldsOf(row));
    for (const [id, row] of changed) subscription.changed(ROWS, rowId(run, id), fieldsOf(row));
    subscription[published ? 'changed' : 'added'](PAGES, run, { ...forMinimongo(page), order });
    for (const id of removed) subscription.removed(ROWS, rowId(run, id));
    published = true;
  };
}

const DIGEST_LENGTH = 10;

function digestOf([recordId, attributes, texts]: RowContent): string {
  const values = attributes.map(([name, value]) => [name, encodeValue(name, value)]);
  return createHash('sha256')
    .update(JSON.stringify([recordId, values, texts]))
    .digest('base64')
    .slice(0, DIGEST_LENGTH);
}

/** One document for all of it. `known` has the digests of the contents that the client holds. */
export function sendPackedRows(
  subscription: Subscription,
  run: string,
  known: Set<string>,
): PageSender {
  const diff = new PageDiff();
  /** By record id. */
  const names = new Map<string, string>();
  let rows = 0;
  let shared: PackedPage['shared'] = null;
  let published = false;
  const pack = (id: string, result: SearchResult): PackedRow => {
    const [content, match] = packRow(id, result);
    const digest = digestOf(content);
    return known.has(digest) ? [digest, match] : [digest, match, content];
  };
  return (results, page) => {
    const { added, changed, removed, order } = diff.next(results);
    const fields: Record<string, PackedRow | undefined> = {};
    for (const id of removed) {
      fields[names.get(id)!] = undefined;
      names.delete(id);
    }
    for (const [id] of added) names.set(id, `r${rows++}`);
    for (const [id, result] of [...added, ...changed]) fields[names.get(id)!] = pack(id, result);
    if (results.length > 0)
      shared ??= { phraseHash: results[0].phraseHash, queried: results[0].queried };
    const sizes = [options.resultsCount, Math.max(options.resultsCount, limits().clientPageSize)];
    const facets = packFacets(page.facets);
    const all = {
      ...page,
      ...fields,
      facets,
      order: order.map((id) => names.get(id)),
      shared,
      sizes,
    };
    subscription[published ? 'changed' : 'added'](PACKED_PAGES, run, forMinimongo(all));
    published = true;
  };
}
