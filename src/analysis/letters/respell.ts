/** What is typed for these letters on a keyboard that lacks them. */
const DIGRAPHS: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' };
const HAS_DIGRAPH = new RegExp(`[${Object.keys(DIGRAPHS).join('')}]`, 'g');

/** "The", alone or after "and", "in", "like", "so" or "for". */
const ARABIC_ARTICLE = /^(?:[وف]?[بك]?ال|[وف]?لل)/;
/** "And", then "that", then "in", "like", "to" or "from", then "the". Most roots have three letters. */
const HEBREW_PREFIXES = /^ו?(?:כ?ש)?[בכלמ]?ה?/;
const HEBREW_ARTICLE = /^ו?ש?מ?ה(\p{sc=Hebrew}{2})$/u;
const SHORTEST_HEBREW_WORD = 3;
const SHORTEST_ARABIC_WORD = 2;

/** A prefix cannot be told from the first letter of a word, so every cut is kept. */
function withoutHebrewPrefixes(token: string, shortest: number): string[] {
  const longest = Math.min(HEBREW_PREFIXES.exec(token)![0].length, token.length - shortest);
  const rests: string[] = [];
  for (let cut = 1; cut <= longest; cut++) rests.push(token.slice(cut));
  return rests;
}

/** The word as it is typed without its special letters or its apostrophe. */
export function respellingsOf(spelling: string): string[] {
  const all = [
    spelling.replace(HAS_DIGRAPH, (letter) => DIGRAPHS[letter]),
    spelling.replaceAll("'", ''),
  ];
  return all.filter((other) => other !== spelling);
}

const UMLAUTS: Record<string, string> = { ae: 'ä', oe: 'ö', ue: 'ü' };

/** A German word with its umlauts in place of what is typed for them. The stemmer knows only those. */
export function withUmlauts(spelling: string): string {
  return spelling.replace(/ae|oe|(?<![aeq])ue/g, (letters) => UMLAUTS[letters]);
}

/**
 * The word without the small words that Arabic and Hebrew join to it. If it is only the beginning
 * of a word, as little as one letter may be left.
 */
export function withoutPrefixes(token: string, isBeginning = false): string[] {
  const bare = token.replace(ARABIC_ARTICLE, '');
  if (bare === token) return withoutHebrewPrefixes(token, isBeginning ? 1 : SHORTEST_HEBREW_WORD);
  return bare.length >= (isBeginning ? 1 : SHORTEST_ARABIC_WORD) ? [bare] : [];
}

/**
 * A Hebrew word of two letters with its article, or the reverse. Other prefixes are left alone, since
 * cutting them would turn too many words of three letters into others.
 */
export function withOtherArticle(token: string): string[] {
  if (/^\p{sc=Hebrew}{2}$/u.test(token)) return [`ה${token}`];
  return HEBREW_ARTICLE.exec(token)?.slice(1) ?? [];
}
