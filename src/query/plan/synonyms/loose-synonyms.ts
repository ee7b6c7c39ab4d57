import { editDistance, editsFor } from '../../../indexers/edit-distance';
import type { QueryToken } from '../../phrase/tokens';
import { type Entry, keyOf } from '../../phrase/synonyms';

/** A single letter can begin most of a long list of synonyms. */
const MOST_ENTRIES = 10;

/** A word of the phrase that the index lacks. */
export interface UnknownWord {
  /** The tokens of its run. The word is the one at `at`. */
  tokens: QueryToken[];
  at: number;
  mayHaveTypo: boolean;
  mayGoOn: boolean;
  /** The place of the token that may be unfinished, or -1. */
  unfinishedAt: number;
}

export interface LooseUse {
  entry: Entry;
  /** The entry's token that the word stands for. */
  meant: QueryToken;
  isTypo: boolean;
}

/** The fewest edits from what was typed to a token or, if it may go on, to a beginning of that. */
function editsTo(token: string, typed: string, most: number, mayGoOn: boolean): number {
  let edits = editDistance(typed, token, most);
  for (let end = typed.length - most; mayGoOn && end <= typed.length + most; end++) {
    edits = Math.min(edits, editDistance(typed, token.slice(0, end), most));
  }
  return edits;
}

/** Whether the entry's other tokens stand around the word. Those after an unfinished word may be to come. */
function fitsAround(
  { tokens, at, mayGoOn, unfinishedAt }: UnknownWord,
  entry: Entry,
  place: number,
): boolean {
  return entry.tokens.every((own, i) => {
    if (i === place || (i > place && mayGoOn)) return true;
    const other = tokens[at - place + i];
    if (unfinishedAt > at && at - place + i >= unfinishedAt)
      return !other || own.token.startsWith(other.token);
    return other !== undefined && keyOf(other) === keyOf(own);
  });
}

/**
 * An unfinished word that is too short for an edit still gets one if it is the whole run or
 * continues an entry. Otherwise the results would go empty while it is being typed.
 */
function editsAllowed({ tokens, at, mayHaveTypo, mayGoOn }: UnknownWord, place: number): number {
  const { length } = tokens[at].token;
  const isOnItsWay = mayGoOn && (place > 0 ? length > 1 : tokens.length === 1 && length > 2);
  return mayHaveTypo ? Math.max(editsFor(length), Number(isOnItsWay)) : 0;
}

/** The synonyms that a word begins or misspells. Only those with the fewest edits are given. */
export function looseUses(entries: Entry[], word: UnknownWord): LooseUse[] {
  const typed = word.tokens[word.at].token;
  const byEdits: LooseUse[][] = [];
  for (const entry of entries) {
    for (const [place, meant] of entry.tokens.entries()) {
      if (!fitsAround(word, entry, place)) continue;
      const most = editsAllowed(word, place);
      const edits = editsTo(meant.token, typed, most, word.mayGoOn);
      if (edits > most) continue;
      byEdits[edits] ??= [];
      byEdits[edits].push({ entry, meant, isTypo: edits > 0 });
    }
  }
  return byEdits.find(Boolean)?.slice(0, MOST_ENTRIES) ?? [];
}
