// A phrase is a graph. Its nodes are the places between its words, and each edge is a way to read some of them.

import { type Edge, edge, type Guess, type Occasion, type Reader } from './edges';
import { Phrase, uses } from './phrase';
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

function gather<T extends Edge>(
  phrase: Phrase,
  ask: (reader: Reader) => Iterable<T> | undefined,
): T[] {
  const edges: T[] = [];
  for (const reader of phrase.options.exact ? EXACT_READERS : READERS)
    for (const each of ask(reader) ?? []) if (uses(phrase.options, each.indexer)) edges.push(each);
  return edges;
}

/** Each form of a word with several is read as a phrase of its own, and the edges that span it stand for the word. */
function ofForms<T extends Edge>(
  phrase: Phrase,
  at: number,
  read: (own: Phrase, from: number) => T[],
): T[] {
  const { forms, isLast } = phrase.words[at];
  return forms!.flatMap((tokens) => {
    const own = new Phrase(tokens, phrase.options, {
      isFinished: !isLast || tokens !== forms!.at(-1),
    });
    const from = own.words.findIndex(({ isSmall }) => !isSmall);
    const spanning = read(own, from).filter(
      (each) => from < 0 || each.from + each.width === own.words.length,
    );
    return spanning.map((each) => ({ ...each, from: at, width: 1 }));
  });
}

function edgesOfForm(form: Phrase, from: number): Edge[] {
  const { tokens, words, options } = form;
  if (from < 0) return [edge('phrase', 0, sequenceProbe(tokens))];
  const width = words.length - from;
  const whole = edge('typed', from, sequenceProbe(words.slice(from), options), 0, { width });
  if (words[from].signed) return [whole];
  return [...(width > 1 ? [whole] : []), ...edgesFrom(form, from)];
}

/** The edges that start at a word, as far as the search has their indexers. */
export function edgesFrom(phrase: Phrase, at: number): Edge[] {
  if (phrase.words[at].forms) return ofForms(phrase, at, edgesOfForm);
  return gather(phrase, (reader) => reader.edges?.(phrase, at));
}

export function guessesFor(phrase: Phrase, at: number, when: Occasion): Guess[] {
  if (phrase.words[at].forms)
    return ofForms(phrase, at, (form, from) => (from < 0 ? [] : guessesFor(form, from, when)));
  return gather(phrase, (reader) => reader.guesses?.(phrase, at, when));
}
