// The JSON routes that `HttpSearch` asks.

import { invalid, messageOf, SpometError } from '../../model/errors';
import type { ErrorCode, SearchOptions, Selector } from '../../types';

/** JSON drops `undefined`, which widens a filter. It makes null of NaN, and `{}` of a pattern. */
function keepMeaning(key: string, value: unknown): unknown {
  const isLost = value === undefined || (typeof value === 'number' && !Number.isFinite(value));
  if (isLost) throw invalid(`${key} in the filter`, 'a value that JSON keeps', value);
  if (!(value instanceof RegExp)) return value;
  if (key === '$regex') throw invalid('$regex', 'a string, with its flags in $options', value);
  return { $regex: value.source, $options: value.flags.replace(/[gyd]/g, '') };
}

export function jsonOf({ filter, boost, ...others }: SearchOptions): string {
  const kept = (selector: Selector): Selector => JSON.parse(JSON.stringify(selector, keepMeaning));
  return JSON.stringify({
    ...others,
    filter: filter && kept(filter),
    boost: boost?.map((each) => ('filter' in each ? { ...each, filter: kept(each.filter) } : each)),
  });
}

/** Below 500, these statuses too mean that a later try may succeed. */
const PASSING_STATUSES = [408, 429];

/** The server did not answer at all. */
export class Unreachable extends SpometError {}

/** Rejects with the code `unavailable` where a later try may succeed, and else with the route's own message. */
export async function fetchJson<T>(url: string, init: RequestInit): Promise<T> {
  const response = await fetch(url, init).catch((error: unknown) => {
    throw init.signal?.aborted
      ? init.signal.reason
      : new Unreachable('unavailable', messageOf(error));
  });
  const body: unknown = await response.json().catch(() => undefined);
  const { ok, status } = response;
  if (ok && body) return body as T;
  const { code, message } = Object(body) as { code?: ErrorCode; message?: string };
  if (ok) throw new SpometError('unavailable', `${url.split('?')[0]} did not answer with JSON.`);
  if (status >= 500 || PASSING_STATUSES.includes(status))
    throw new SpometError('unavailable', message ?? `HTTP ${status}`);
  if (message) throw new SpometError(code ?? 'invalid-argument', message);
  throw new SpometError('not-allowed', `HTTP ${status}`);
}

export async function askRoute<T>(
  route: string,
  q: string,
  options: SearchOptions,
  init: RequestInit,
): Promise<T> {
  return fetchJson(`${route}?${new URLSearchParams({ q, options: jsonOf(options) })}`, init);
}

export function posting(json: string): RequestInit {
  return { method: 'POST', headers: { 'content-type': 'application/json' }, body: json };
}
