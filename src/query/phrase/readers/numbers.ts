import { fold, spell } from '../../../analysis/letters/fold';
import {
  codeOf,
  homeFormsOf,
  nationalDigitsOf,
  otherNumeralOf,
  withoutSigns,
} from '../../../analysis/numbers';
import { fullword } from '../../../indexers/fullword';
import type { Code, ProbeOf } from '../../../types/indexer';
import { COSTS, MOST_WORDS } from '../../ranking/tuning';
import { type Edge, edge, type Reader } from '../edges';
import type { Phrase, PhraseWord } from '../phrase';
import { formsOf } from '../token-probes';
import { isFraction, isNumberStart, isUnspaced } from '../tokens';
import { inflectionCost } from './forms';
import { pairOf } from './joins';
import { containing } from './parts';

/** A group is one word of a code: `WX-1000-M4` has three. */
export const MOST_GROUPS = 6;
/** Between spaces, a group has a digit or at most three letters. */
const GROUP = /\d|^.{1,3}$/;
/** `2,5` without a unit is no decimal, since it may become `2,500`. */
const DECIMAL = /^\D*\d+(?:\.\d+$|[.,]\d+\s*\p{L})/u;

/** The code that some words make. A phrase does not show where one begins and ends, so every short run is asked. */
export function codeIn({ words }: Phrase, groups: PhraseWord[]): Code | undefined {
  if (groups.length < 2 || words.length > MOST_WORDS.named) return undefined;
  const { part, end, mayGoOn } = groups.at(-1)!;
  const written = part.text.slice(groups[0].pos, end);
  if (groups.some(isUnspaced)) return undefined;
  if (/\s/.test(written) && !groups.every(({ token }) => GROUP.test(token))) return undefined;
  const folded = fold(spell(written, 'none'));
  const token = codeOf(folded);
  if (token) return { token, isComplete: true, mayGoOn: mayGoOn && /[\d.]/.test(folded) };
  const beginsOne = mayGoOn && /\d/.test(folded) && !DECIMAL.test(folded);
  return beginsOne ? { token: withoutSigns(folded), isComplete: false, mayGoOn } : undefined;
}

function* phoneNumbers(
  { words }: Phrase,
  digits: string,
  at: number,
  width: number,
): Iterable<Edge> {
  const { part, pos } = words[at];
  const plus = /\+\(?$/.test(part.text.slice(Math.max(0, pos - 2), pos)) ? '+' : '';
  const probes = homeFormsOf(plus + digits).map((word) => ({ word, variants: true }));
  const national = nationalDigitsOf(digits);
  for (const probe of national ? [...probes, containing(national)] : probes)
    yield edge('part', at, probe, COSTS.part, { width });
}

function numeralFor(own: PhraseWord): ProbeOf<'word'> | undefined {
  const word = isFraction(own) ? undefined : otherNumeralOf(own.token);
  return word ? { word, pieces: false } : undefined;
}

/** A number or a code is found however it is written. */
export const numbers: Reader = {
  /** A Roman numeral is often something else, so it is sure only right after the word before it. */
  *guesses({ words }, at, when) {
    const probe = numeralFor(words[at]);
    const isWord = probe && /^[ivx]$/.test(probe.word);
    if (probe && (when === 'apart' || (when === 'unknown' && !isWord)))
      yield edge('variant', at, probe, COSTS.joined);
  },

  *edges(phrase, at) {
    const { token, part, pos } = phrase.words[at];
    if (isNumberStart(phrase.words[at]))
      yield edge('part', at, { word: token, variants: true }, COSTS.part, { indexer: fullword });
    const version = /^v(\d+)\.\d/i.exec(part.text.slice(pos))?.[1];
    if (version) yield edge('joined', at, { word: version, variants: true }, COSTS.joined);
    const [first, second] = phrase.run(at, at + 2) ?? [];
    const numeral = second && numeralFor(second);
    if (numeral) {
      const sequence = [formsOf(first, phrase.options), [numeral]];
      yield edge('variant', at, { sequence }, inflectionCost(phrase), { width: 2 });
    }
    yield* phoneNumbers(phrase, token, at, 1);
    for (let width = 2; width <= MOST_GROUPS; width++) {
      const code = codeIn(phrase, phrase.run(at, at + width) ?? []);
      if (code?.mayGoOn) {
        const rest = { width, isPartial: true };
        yield edge('joined', at, { prefix: code.token }, COSTS.joined + COSTS.unfinished / 2, rest);
      }
      if (!code?.isComplete) continue;
      yield edge('joined', at, { word: code.token, variants: true }, COSTS.joined, { width });
      const { probe, placed } = pairOf(code.token);
      if (/\d\p{L}+$/u.test(code.token))
        yield edge('joined', at, probe, COSTS.joined, { width, placed });
      yield* phoneNumbers(phrase, code.token, at, width);
    }
  },
};
