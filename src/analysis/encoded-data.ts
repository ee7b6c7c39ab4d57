// Base64 is no words. Cut at its signs and its capitals, it would fill the index with terms that nobody seeks.

/** A run is looked for only where a word has so many letters. */
const SHORTEST_FIRST_WORD = 20;
const SHORTEST_RUN = 512;
/** Of random base64, two fifths are capitals. Names and paths have few. */
const LEAST_SHARE_OF_CASE = 0.2;
/** The standard alphabet, which may be wrapped into lines, and the one for URLs. */
const ALPHABETS = [/[A-Za-z\d+/]+(?:\s{1,2}[A-Za-z\d+/]{60,})*/y, /[\w-]+/y];

/** The end of the encoded data that starts with the word `[pos, end)`, if any does. */
export function endOfData(text: string, pos: number, end: number): number | undefined {
  if (end - pos < SHORTEST_FIRST_WORD || text.length - pos < SHORTEST_RUN) return undefined;
  const sample = text.slice(pos, pos + SHORTEST_RUN);
  const isFrequent = (letters: RegExp): boolean =>
    (sample.match(letters)?.length ?? 0) >= SHORTEST_RUN * LEAST_SHARE_OF_CASE;
  if (!isFrequent(/[A-Z]/g) || !isFrequent(/[^A-Z]/g)) return undefined;
  for (const alphabet of ALPHABETS) {
    alphabet.lastIndex = pos;
    if (alphabet.test(text) && alphabet.lastIndex >= pos + SHORTEST_RUN) return alphabet.lastIndex;
  }
  return undefined;
}
