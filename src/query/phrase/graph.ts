// A phrase is a graph. Its nodes are the places between its words, and each edge is a way to read some of them.

import { type Edge, edge, type Guess, type Occasion, type Reader } from './edges';
import { Phrase, type TypedToken, uses } from './phrase';
import { apps } from './readers/apps';
import { beginnings } from './readers/beginnings';
import { forms } from './readers/forms';
import { joins } from './readers/joins';
import { numbers } from './readers/numbers';
import { parts } from './readers/parts';
import { slips } from './readers/slips';
import { synonyms } from './readers/synonyms';
import { sequenceProbe } from './token-probes';

/** A new way to read words is added here. */
const READERS: Reader[] = [forms, synonyms, joins, numbers, beginnings, parts, slips, apps];
const EXACT_READERS: Reader[] = [forms, apps];

type Question<T> = (reader: Reader, phrase: Phrase, at: number) => Iterable<T> | undefined;

function gather<T extends Edge>(phrase: Phrase, at: number, ask: Question<T>): T[] {
  const { options, words } = phrase;
  const { forms: choices, isLast } = words[at];
  if (choices) {
    // Each single word among its forms is read as a phrase of its own.
    return choices.filter(isSingleWord).flatMap((tokens) => {
      const isFinished = !isLast || tokens !== choices.at(-1);
      const own = gather(new Phrase(tokens, options, { isFinished }), 0, ask);
      return own.map((each) => ({ ...each, from: at }));
    });
  }
  const edges: T[] = [];
  for (const reader of options.exact ? EXACT_READERS : READERS) {
    for (const each of ask(reader, phrase, at) ?? [])
      if (uses(options, each.indexer)) edges.push(each);
  }
  return edges;
}

const isSingleWord = (tokens: TypedToken[]): boolean =>
  tokens.length === 1 && !tokens[0].part.quoted;

/** The edges that start at a word, as far as the search has their indexers. */
export function edgesFrom(phrase: Phrase, at: number): Edge[] {
  const longer = phrase.words[at].forms?.filter((tokens) => !isSingleWord(tokens)) ?? [];
  return [
    ...gather(phrase, at, (reader, ...where) => reader.edges?.(...where)),
    ...longer.map((tokens) =>
      tokens[0].part.quoted
        ? edge('phrase', at, sequenceProbe(tokens), 0)
        : edge('typed', at, sequenceProbe(tokens, phrase.options), 0),
    ),
  ];
}

export function guessesFor(phrase: Phrase, at: number, when: Occasion): Guess[] {
  return gather(phrase, at, (reader, ...where) => reader.guesses?.(...where, when));
}
