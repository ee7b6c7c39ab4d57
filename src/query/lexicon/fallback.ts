// With `loose: 'fallback'`, what the visible texts have is read only as itself.

import range from 'lodash/range';
import { analyse } from '../../analysis/analyse';
import { spacedCodesIn } from '../../analysis/overlays/spaced-codes';
import type { Probe } from '../../types/indexer';
import { type Edge, edge } from '../phrase/edges';
import type { Phrase, PhraseWord } from '../phrase/phrase';
import { typedProbe, variantsOf } from '../phrase/token-probes';
import { traitsOf } from '../ranking/kinds';
import type { Lexicon } from './lexicon';

/** The edges that stay, and the places of the words that need no guess. */
export interface Narrowed {
  edges: Edge[];
  settled: Set<number>;
}

/** Words that only hyphens join are prose, and no code. */
const HYPHENATED = /^\p{L}+(?:-\p{L}+)+$/u;

const isOwn = ({ kind }: Edge): boolean => traitsOf(kind).isSameWord || kind === 'synonym';
const placesOf = ({ from, width }: Edge): number[] => range(from, from + width);

/** An edge for each address, path, date and code, which finds its words side by side. */
function* wholesIn({ words, options }: Phrase): Iterable<Edge> {
  const spellingsOf = (word: PhraseWord): Probe[] => [
    typedProbe(word, options),
    ...variantsOf(word, options).filter((probe) => 'word' in probe),
  ];
  const whole = (first: number, last: number): Edge => {
    const run = words.slice(first, last + 1);
    // The scheme of an address is no part of it.
    const from = /^\w+:\/\/|^www\./.test(run.at(-1)!.name?.token ?? '')
      ? Math.max(
          0,
          run.findIndex(({ isSmall }) => !isSmall),
        )
      : 0;
    const sequence = run.slice(from).map(spellingsOf);
    return edge('typed', first + from, { sequence }, 0, { width: sequence.length });
  };
  for (const part of new Set(words.map((word) => word.part))) {
    for (const { pos, end } of spacedCodesIn(
      part.text,
      analyse(part.text, options.language).tokens,
    )) {
      const isInside = (word: PhraseWord): boolean =>
        word.part === part && word.pos >= pos && word.end <= end;
      const [first, last] = [words.findIndex(isInside), words.findLastIndex(isInside)];
      if (last > first) yield whole(first, last);
    }
  }
  for (const [at, { name }] of words.entries()) {
    if (!name || HYPHENATED.test(name.token)) continue;
    if (name.width > 1) yield whole(Math.max(0, at + 1 - name.width), at);
    else yield edge('typed', at, { word: name.token, variants: true }, 0);
  }
}

export async function withoutLoose(
  all: Edge[],
  phrase: Phrase,
  lexicon: Lexicon,
): Promise<Narrowed> {
  const settled = new Set<number>();
  const wholes: Edge[] = [];
  for (const whole of wholesIn(phrase)) {
    if (placesOf(whole).some((at) => settled.has(at))) continue;
    const isAlike = ({ from, width, isPartial }: Edge): boolean =>
      width > 1 && from === whole.from && width === whole.width && !isPartial;
    const own = [whole, ...all.filter(isAlike)];
    if (!(await lexicon.isPresent(own))) continue;
    wholes.push(...own);
    for (const at of placesOf(whole)) settled.add(at);
  }
  const rest = all.filter((each) => !placesOf(each).some((at) => settled.has(at)));
  const ownByPlace = phrase.words.map((): Edge[] => []);
  for (const each of rest.filter(isOwn)) for (const at of placesOf(each)) ownByPlace[at].push(each);
  for (const [at, { isSmall }] of phrase.words.entries())
    if (isSmall || (await lexicon.isPresent(ownByPlace[at]))) settled.add(at);
  const isNeeded = (each: Edge): boolean => placesOf(each).some((at) => !settled.has(at));
  return { edges: [...wholes, ...rest.filter((each) => isOwn(each) || isNeeded(each))], settled };
}
