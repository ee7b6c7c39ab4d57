import { RE2JS } from 're2js';
import { invalid, messageOf, show, SpometError } from '../../model/errors';
import { assertLimit } from '../../model/limits';
import type { Limits } from '../../types';

const FLAGS: Record<string, number> = {
  i: RE2JS.CASE_INSENSITIVE,
  m: RE2JS.MULTILINE,
  s: RE2JS.DOTALL,
  x: 0,
  u: 0,
};

/**
 * At worst a match takes the pattern's size times the text's length in steps, and RE2 makes about
 * this many a millisecond.
 */
const STEPS_PER_MILLISECOND = 2000;

/** What the `x` flag ignores: white space and comments outside escapes and classes. */
const LAYOUT = /(\\.|\[(?:\\.|[^\]\\])*\])|\s+|#.*/g;
const JS_ESCAPE = /\\u([0-9a-fA-F]{4})|\\u\{([0-9a-fA-F]+)\}|\\./g;

/** Plain and escaped characters after `^`, without the last if a quantifier makes it optional. */
const LITERAL_START = /^\^((?:[\w /:@-]|\\[./-])*)(?![*?{])/;

/** What every match starts with. Most texts are ruled out by it, as a MongoDB index would do. */
function literalPrefix(source: string, flags: string): string {
  if (/[im]/.test(flags) || source.includes('|') || source.includes('(?')) return '';
  return LITERAL_START.exec(source)?.[1].replaceAll('\\', '') ?? '';
}

/**
 * A test for a regular expression from a filter. It may come from a client, so it runs on RE2, whose
 * time is linear in the text, and never on the backtracking engine of JavaScript.
 */
export function compileRegex(
  pattern: unknown,
  options: unknown,
  limits: Limits,
): (text: string) => boolean {
  if (typeof pattern !== 'string' && !(pattern instanceof RegExp)) {
    throw invalid('$regex', 'a string or a RegExp', pattern);
  }
  const flags = options ?? (pattern instanceof RegExp ? pattern.flags.replace(/[gyd]/g, '') : '');
  if (typeof flags !== 'string' || !/^[imsxu]*$/.test(flags)) {
    throw invalid('$options', 'a string of the letters i, m, s, x and u', flags);
  }
  let source = typeof pattern === 'string' ? pattern : pattern.source;
  assertLimit(limits, 'regexSize', 'The length of a regular expression', source.length);
  if (flags.includes('x')) source = source.replace(LAYOUT, '$1');
  // RE2 writes JavaScript's `\u00e9` as `\x{00e9}`.
  source = source.replace(JS_ESCAPE, (all, short?: string, long?: string) =>
    (short ?? long) ? `\\x{${short ?? long}}` : all,
  );

  let regex: RE2JS;
  try {
    const flagBits = [...flags].reduce((all, flag) => all | FLAGS[flag], 0);
    regex = RE2JS.compile(source, flagBits);
  } catch (error) {
    const advice = 'Look-around and back-references are not supported.';
    throw new SpometError(
      'invalid-argument',
      `Bad $regex ${show(source)}: ${messageOf(error)}. ${advice}`,
    );
  }
  const size = regex.programSize();
  assertLimit(limits, 'regexSize', 'The compiled size of a regular expression', size);

  const prefix = literalPrefix(source, flags);
  return (text) => {
    if (!text.startsWith(prefix)) return false;
    const worst = Math.floor((size * text.length) / STEPS_PER_MILLISECOND);
    assertLimit(
      limits,
      'regexMillis',
      'The worst-case time of a $regex on one value, in ms,',
      worst,
    );
    // MongoDB's `$` also matches before a final line end.
    return (
      regex.test(text) ||
      (text.endsWith('\n') && source.includes('$') && regex.test(text.slice(0, -1)))
    );
  };
}
