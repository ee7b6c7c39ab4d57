import { isOrdinary } from '../../../analysis/word';
import {
  rangeOfPrefix,
  type TermDictionary,
} from '../../../index/components/terms/term-dictionary';
import { readEach } from '../../../index/pages/missing-pages';
import type { ProbeOf } from '../../../types/indexer';
import type { SegmentContext } from '../../context/segment-context';
import { TermSetQuery } from '../span-query';

/** A slip of the finger stays within one alphabet, and each alphabet lies in one such run of codes. */
const CODES_PER_ALPHABET = 256;

function beginsAToken(dictionary: TermDictionary, text: string): boolean {
  return dictionary.tokenFrom(text)?.startsWith(text) ?? false;
}

/** The letters that follow `done` in some token, and are of the same alphabet as `typed`. */
function lettersAfter(dictionary: TermDictionary, done: string, typed: string): string[] {
  const first = Math.max(1, typed.charCodeAt(0) - (typed.charCodeAt(0) % CODES_PER_ALPHABET));
  const letters: string[] = [];
  for (let code = first; ; code++) {
    const token = dictionary.tokenFrom(done + String.fromCharCode(code));
    if (!token?.startsWith(done)) return letters;
    code = token.charCodeAt(done.length);
    if (code >= first + CODES_PER_ALPHABET) return letters;
    letters.push(token[done.length]);
  }
}

/** The texts that begin a token, and are at most so many edits from `typed` after its first letters. */
function beginningsNear(
  dictionary: TermDictionary,
  { misspelt: typed, edits, unfinished, kept = 0 }: ProbeOf<'misspelt'>,
): Set<string> {
  const found = new Set<string>();
  // `done` is the spelling so far, `rest` is what remains of the typed text, and `left` is how many
  // edits remain.
  const walk = (done: string, rest: string, left: number): void => {
    if (left === 0) {
      if (beginsAToken(dictionary, done + rest)) found.add(done + rest);
      return;
    }
    if (!beginsAToken(dictionary, done)) return;
    if (rest === '') found.add(done);
    if (rest === '' && unfinished) return;
    // The next letter is dropped, swapped with the one after it, preceded by another, or replaced.
    const edited: [done: string, rest: string][] = [[done, rest.slice(1)]];
    if (rest.length > 1) edited.push([done + rest[1] + rest[0], rest.slice(2)]);
    for (const letter of lettersAfter(dictionary, done, rest || typed)) {
      edited.push([done + letter, rest], [done + letter, rest.slice(1)]);
    }
    readEach(edited, ([text, after]) => walk(text, after, left - 1));
    if (rest !== '') walk(done + rest[0], rest.slice(1), left);
  };
  walk(typed.slice(0, kept), typed.slice(kept), edits);
  return found;
}

/**
 * The words that are a few edits from a text, or that begin with such a spelling. It walks the sorted
 * dictionary like a trie, because a short beginning has too few runs of three letters to go by.
 */
export class EditsQuery extends TermSetQuery {
  private readonly probe: ProbeOf<'misspelt'>;

  constructor(probe: ProbeOf<'misspelt'>) {
    super();
    this.probe = probe;
  }

  protected findTerms(segment: SegmentContext): number[] {
    const { dictionary } = segment.terms;
    const { misspelt, edits, unfinished, kept, accept = () => true } = this.probe;
    // Probes that differ only in what they accept share the walk.
    const beginnings = segment.memo(`edits ${edits} ${unfinished} ${kept} ${misspelt}`, () => [
      ...beginningsNear(dictionary, this.probe),
    ]);
    const terms = new Set<number>();
    readEach(beginnings, (text) => {
      const own = unfinished ? dictionary.inRange(rangeOfPrefix(text)) : dictionary.withToken(text);
      const fits = (term: number): boolean =>
        isOrdinary(dictionary.flags(term)) && accept(dictionary.token(term), text);
      for (const term of dictionary.filter(own, fits)) terms.add(term);
    });
    return [...terms].sort((a, b) => a - b);
  }
}
