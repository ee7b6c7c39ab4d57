// A phrase is a graph. Its nodes are the places between its words, and each edge is a way to read some of them.

import type { Edge, Guess, Occasion, Reader } from './edges';
import { type Phrase, uses } from './phrase';
import { apps } from './readers/apps';
import { beginnings } from './readers/beginnings';
import { forms } from './readers/forms';
import { joins } from './readers/joins';
import { numbers } from './readers/numbers';
import { parts } from './readers/parts';
import { slips } from './readers/slips';
import { synonyms } from './readers/synonyms';

/** A new way to read words is added here. */
const READERS: Reader[] = [forms, synonyms, joins, numbers, beginnings, parts, slips, apps];
const EXACT_READERS: Reader[] = [forms, apps];

function gather<T extends Edge>(
  { options }: Phrase,
  ask: (reader: Reader) => Iterable<T> | undefined,
): T[] {
  const edges: T[] = [];
  for (const reader of options.exact ? EXACT_READERS : READERS) {
    for (const edge of ask(reader) ?? []) if (uses(options, edge.indexer)) edges.push(edge);
  }
  return edges;
}

/** The edges that start at a word, as far as the search has their indexers. */
export function edgesFrom(phrase: Phrase, at: number): Edge[] {
  return gather(phrase, (reader) => reader.edges?.(phrase, at));
}

export function guessesFor(phrase: Phrase, at: number, when: Occasion): Guess[] {
  return gather(phrase, (reader) => reader.guesses?.(phrase, at, when));
}
