import { invalid } from '../../../model/errors';
import type { SearchResult } from '../../../types';
import { textOf } from './value-text';

/** A pattern of `:base`, `:type` and attribute names, or a function. Without a value there is no link. */
export type Href = string | ((result: SearchResult) => string | undefined | null);

const NAME = /:([\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}\p{N}_]+)*)/gu;
const SAFE_PROTOCOLS = ['http:', 'https:', 'mailto:', 'tel:'];

export function checkHref(href: unknown): void {
  if (href !== undefined && typeof href !== 'string' && typeof href !== 'function') {
    throw invalid('href', 'a pattern or a function', href);
  }
}

const own = (object: unknown, key: string): unknown =>
  Object.prototype.hasOwnProperty.call(Object(object), key)
    ? (object as Record<string, unknown>)[key]
    : undefined;

function valueOf({ base, type, attributes }: SearchResult, name: string): unknown {
  if (name === 'base' || name === 'type') return name === 'base' ? base : type;
  return own(attributes, name) ?? name.split('.').reduce<unknown>(own, attributes);
}

/** What stands for `:name`. In `:slug.html`, only `slug` is a name. */
function fill(result: SearchResult, name: string): string | undefined {
  for (let end = name.length; end > 0; end = name.lastIndexOf('.', end - 1)) {
    const value = valueOf(result, name.slice(0, end));
    if (value === undefined || value === null) continue;
    const text = textOf(value);
    // However they are encoded, these would make the path another one.
    if (/^\.{0,2}$/.test(text)) return undefined;
    return encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd')) + name.slice(end);
  }
  return undefined;
}

function fillPattern(pattern: string, result: SearchResult): string | undefined {
  const parts = pattern.split(NAME).map((part, i) => (i % 2 === 0 ? part : fill(result, part)));
  return parts.includes(undefined) ? undefined : parts.join('');
}

/** Where a result leads. A link that could run a script is none. */
export function hrefOf(result: SearchResult, href: Href | undefined): string | undefined {
  // A first guess has no attributes, which an app's function would not expect.
  if (href === undefined || (result.interim && typeof href === 'function')) return undefined;
  const link = typeof href === 'function' ? href(result) : fillPattern(href, result);
  if (!link) return undefined;
  try {
    return SAFE_PROTOCOLS.includes(new URL(link, 'https://page.invalid').protocol)
      ? link
      : undefined;
  } catch {
    return undefined;
  }
}
