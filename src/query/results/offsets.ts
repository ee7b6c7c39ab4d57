import { endOfChunk, wordsAt, type WordToken } from '../../analysis/analyse';
import type { Language } from '../../analysis/languages';
import { NAME, spanOf } from '../../analysis/word';
import { documentTokens } from '../../indexers/document-tokens';
import type { Token } from '../../indexers/indexer';
import type { Pacer } from '../../model/pacer';
import type { StoredDocument } from '../../model/record';
import { type Finding, NOWHERE, PLACE_STRIDE } from '../places';

/** The words of one place, with their offsets in the text. */
export type Spot = Required<Token>[];

/** Where an indexer's token ends, if it does not say. */
function endOf(text: string, { token, pos, end }: Token): number {
  if (end !== undefined && end > pos) return Math.min(end, text.length);
  if (text.slice(pos, pos + token.length).toLowerCase() === token.toLowerCase())
    return pos + token.length;
  return Math.min(
    text.length,
    pos + (/^[\p{L}\p{N}\p{M}]+/u.exec(text.slice(pos, pos + 200))?.[0].length ?? 1),
  );
}

/** A word can be in a long text a million times; its first places say as much as all of them. */
const MOST_PLACES = 2000 * PLACE_STRIDE;

function wantedSlots(findings: Finding[]): number[] {
  const positions: number[] = [];
  for (const { places } of findings) {
    for (
      let i = 0;
      i < Math.min(places.length, MOST_PLACES) && places[i] !== NOWHERE;
      i += PLACE_STRIDE
    ) {
      for (let position = places[i]; position <= places[i + 1]; position++)
        positions.push(position);
    }
  }
  return positions.length > 1 ? positions.sort((a, b) => a - b) : positions;
}

function spotsAmong(words: Map<number, WordToken[]>, { match, places }: Finding): Spot[] {
  const spots: Spot[] = [];
  for (let i = 0; i < Math.min(places.length, MOST_PLACES); i += PLACE_STRIDE) {
    const last = places[i + 1];
    const spot: Spot = [];
    for (let position = places[i]; position <= last;) {
      // A position can start a word, its first piece and a name. The place's span tells which.
      const fits = ({ word: { flags } }: WordToken): boolean =>
        position === last
          ? spanOf(flags) === places[i + 2]
          : !(flags & NAME) && position + spanOf(flags) <= last;
      const here = words.get(position) ?? [];
      const word = (match.kind === 'name' ? here.findLast(fits) : here.find(fits)) ?? here[0];
      if (!word) break;
      // Nearness passes over the stop words between its two.
      if (match.kind !== 'near' || spot.length === 0 || position === last) spot.push(word);
      position += spanOf(word.word.flags);
    }
    if (spot.length > 0) spots.push(spot);
  }
  return spots;
}

/**
 * Turns each finding's positions into offsets, by counting the words of the text. Postings hold no
 * offsets, because only a page of results ever needs them.
 */
export async function spotsOf(
  document: StoredDocument,
  findings: Finding[],
  pacer: Pacer,
): Promise<Spot[][]> {
  const { text } = document;
  const language = document.language as Language;
  const wanted = wantedSlots(findings);
  const words = new Map<number, WordToken[]>();
  for (
    let start = 0, end, position = 0;
    start < text.length && position <= (wanted.at(-1) ?? -1);
    start = end
  ) {
    if (start > 0 && pacer.due()) await pacer.rest();
    const { tokens, positions } = wordsAt(
      text.slice(start, (end = endOfChunk(text, start))),
      language,
      wanted,
      position,
    );
    for (const token of tokens) {
      token.pos += start;
      token.end += start;
      const others = words.get(token.position);
      if (others) others.push(token);
      else words.set(token.position, [token]);
    }
    position = positions;
  }

  const spots: Spot[][] = [];
  for (const finding of findings) {
    const { probe, indexer } = finding.match;
    if (finding.places[0] !== NOWHERE || !('token' in probe)) {
      spots.push(spotsAmong(words, finding));
      continue;
    }
    const own: Spot[] = [];
    for (const tokens of documentTokens(indexer, text, language)) {
      for (const token of tokens)
        if (token.token === probe.token) own.push([{ ...token, end: endOf(text, token) }]);
      if (pacer.due()) await pacer.rest();
    }
    spots.push(own);
  }
  return spots;
}
