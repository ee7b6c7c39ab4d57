import type { Word } from './word';

/** What is typed for these letters on a keyboard that lacks them. */
const DIGRAPHS: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' };
const HAS_DIGRAPH = new RegExp(`[${Object.keys(DIGRAPHS).join('')}]`, 'g');

/** "The", alone or after "and", "in", "like", "so" or "for". */
const ARABIC_ARTICLE = /^(?:[وف]?[بك]?ال|[وف]?لل)(?=.{2})/;
/** "And", then "that", then "in", "like", "to" or "from", then "the". Most roots have three letters. */
const HEBREW_PREFIXES = /^ו?(?:כ?ש)?[בכלמ]?ה?/;
const SHORTEST_HEBREW_WORD = 3;

/** A prefix cannot be told from the first letter of a word, so every cut is kept. */
function withoutHebrewPrefixes(token: string): string[] {
  const longest = Math.min(
    HEBREW_PREFIXES.exec(token)![0].length,
    token.length - SHORTEST_HEBREW_WORD,
  );
  const rests: string[] = [];
  for (let cut = 1; cut <= longest; cut++) rests.push(token.slice(cut));
  return rests;
}

/** The word as it is typed without its special letters or its apostrophe. */
export function respellingsOf({ spelling }: Pick<Word, 'spelling'>): string[] {
  const all = [
    spelling.replace(HAS_DIGRAPH, (letter) => DIGRAPHS[letter]),
    spelling.replaceAll("'", ''),
  ];
  return all.filter((other) => other !== spelling);
}

/** The word without the small words that Arabic and Hebrew join to it. */
export function withoutPrefixes({ token }: Pick<Word, 'token'>): string[] {
  const bare = token.replace(ARABIC_ARTICLE, '');
  return bare === token ? withoutHebrewPrefixes(token) : [bare];
}
