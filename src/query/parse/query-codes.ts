import { codeOf, withoutSigns } from '../../analysis/codes';
import { fold, spell } from '../../analysis/letters/fold';
import type { Code } from '../../types/indexer';
import { isUnspaced, type QueryToken } from '../phrase/tokens';

/** A group is one token of a code: `WX-1000-M4` has three. */
const MOST_GROUPS = 6;
/** Without a digit, a longer word is a word of its own, unless signs join it to the code. */
const LONGEST_LETTER_GROUP = 3;
/** A longer phrase is a pasted text, in which looking for every possible code would take long. */
const MOST_TOKENS = 32;

/**
 * A decimal number, perhaps with letters before it or a unit after it. `2,5` without a unit is not one, since it may become
 * `2,500`.
 */
const DECIMAL = /^\D*\d+(?:\.\d+$|[.,]\d+\s*\p{L})/u;

/**
 * The code that the groups make together, if any. `mayGoOn` says that the last one may be
 * unfinished.
 */
function codeFor(text: string, groups: QueryToken[], mayGoOn: boolean): Code | undefined {
  const written = text.slice(groups[0].pos, groups.at(-1)!.end);
  const isGroup = ({ token }: QueryToken): boolean =>
    token.length <= LONGEST_LETTER_GROUP || /\d/.test(token);
  if (groups.some(isUnspaced) || (/\s/.test(written) && !groups.every(isGroup))) return undefined;
  const folded = fold(spell(written, 'none'));
  const token = codeOf(folded);
  // `u.s` may be the beginning of `u.s.a`, but `a b` is not the beginning of "about".
  if (token) return { token, isComplete: true, mayGoOn: mayGoOn && /[\d.]/.test(folded) };
  // `202-5` has too few digits for a code, but it begins one. `2.5` does not.
  const beginsOne = mayGoOn && /\d/.test(folded) && !DECIMAL.test(folded);
  return beginsOne ? { token: withoutSigns(folded), isComplete: false, mayGoOn } : undefined;
}

/** `v2.1` is also written `2.1`. */
function versionIn(text: string, { pos }: QueryToken): Code[] {
  const number = /^v(\d+)\.\d/i.exec(text.slice(pos))?.[1];
  return number ? [{ token: number, isComplete: true, mayGoOn: false }] : [];
}

/**
 * For each token, the codes that it may be a group of. A phrase does not show where a code that is
 * typed with spaces begins and ends, so every short run of groups is tried.
 */
export function codesOf(text: string, tokens: QueryToken[], last?: QueryToken): Code[][] {
  const codes = tokens.map((token) => versionIn(text, token));
  if (tokens.length > MOST_TOKENS) return codes;
  for (let from = 0; from < tokens.length; from++) {
    for (let to = from + 2; to <= Math.min(tokens.length, from + MOST_GROUPS); to++) {
      const code = codeFor(text, tokens.slice(from, to), tokens[to - 1] === last);
      if (code) for (const own of codes.slice(from, to)) own.push(code);
    }
  }
  return codes;
}
