import uniqBy from 'lodash/uniqBy';
import type { Probe } from '../../types/indexer';
import type { ReadOptions } from './phrase';
import type { QueryPart } from './syntax';
import { formsOf, sequenceProbe } from './token-probes';
import { isStop, readTokens } from './tokens';

function probesFor({ text, quoted }: QueryPart, options: ReadOptions): Probe[] {
  const tokens = readTokens(text, options.language);
  const searched = tokens.filter((token) => quoted || !isStop(token));
  if (searched.length === 0) return [];
  if (!options.exact) return [sequenceProbe(tokens, quoted ? undefined : options)];
  // `$text` reads `-stone-baked` as two negations, and a quotation letter by letter.
  return quoted ? [] : searched.flatMap((token) => formsOf(token, options));
}

/** What a record must not have. */
export function negationsOf(parts: QueryPart[], options: ReadOptions): Probe[] {
  const probes = parts.flatMap((part) => (part.negated ? probesFor(part, options) : []));
  return uniqBy(probes, (probe) => JSON.stringify(probe));
}
