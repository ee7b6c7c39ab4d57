import { codeOf, withoutSigns } from '../../../analysis/numbers';
import { fold, spell } from '../../../analysis/letters/fold';
import { afterLeadingZeros, otherFormsOf } from '../../../analysis/phone-numbers';
import type { Code } from '../../../types/indexer';
import { COSTS, MOST_WORDS } from '../../ranking/tuning';
import { type Edge, edge, type Reader } from '../edges';
import type { Phrase, PhraseWord } from '../phrase';
import { isUnspaced } from '../tokens';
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

function* phoneNumbers(digits: string, at: number, width: number): Iterable<Edge> {
  const national = afterLeadingZeros(digits);
  const probes = otherFormsOf(digits).map((word) => ({ word, variants: true }));
  for (const probe of national ? [...probes, containing(national)] : probes)
    yield edge('part', at, probe, COSTS.part, { width });
}

/** A number or a code is found however it is punctuated. */
export const numbers: Reader = {
  *edges(phrase, at) {
    const { token, part, pos } = phrase.words[at];
    const version = /^v(\d+)\.\d/i.exec(part.text.slice(pos))?.[1];
    if (version) yield edge('joined', at, { word: version, variants: true }, COSTS.joined);
    yield* phoneNumbers(token, at, 1);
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
      yield* phoneNumbers(code.token, at, width);
    }
  },
};
