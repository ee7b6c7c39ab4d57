import type { Expansion, Probe } from '../types/indexer';

/** As a multiple of the boost, so that the word itself outranks the indexer's looser matches. */
const TYPED_WEIGHT = 2;

/** Finds the word as typed. An indexer yields this in a search without `fullword`, whose job it is. */
export function asTyped(probe: Probe): Expansion {
  return { kind: 'typed', weight: TYPED_WEIGHT, probe };
}
