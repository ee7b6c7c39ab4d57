import type { WordToken } from '../../analysis/analyse';
import type { Word } from '../../analysis/word';
import type { Pacer } from '../../model/pacer';
import { IntList } from '../encoding/int-list';

const SORTED_AT_ONCE = 8192;

/** Sorts numbers by their keys in runs and merges those, so that no step holds the event loop for long. */
async function sortByKey(ids: number[], keys: string[], pacer: Pacer): Promise<number[]> {
  if (pacer.due()) await pacer.rest();
  if (ids.length <= SORTED_AT_ONCE) return ids.sort((a, b) => (keys[a] < keys[b] ? -1 : 1));
  const left = await sortByKey(ids.slice(0, ids.length >> 1), keys, pacer);
  const right = await sortByKey(ids.slice(ids.length >> 1), keys, pacer);
  let i = 0;
  let j = 0;
  await pacer.inSteps(ids.length, SORTED_AT_ONCE, (from, to) => {
    for (let at = from; at < to; at++) {
      const takeLeft = j === right.length || (i < left.length && keys[left[i]] < keys[right[j]]);
      ids[at] = takeLeft ? left[i++] : right[j++];
    }
  });
  return ids;
}

/** A `Map` of millions of keys stops the event loop when it grows, so the keys are spread over several. */
const MAPS = 16;

let drafts = 0;

/** The distinct terms of a segment that is being built, and every occurrence of them. */
export class TermsDraft {
  /** By id, which counts terms in order of appearance. A `Word` would take five times the memory. */
  readonly keys: string[] = [];
  readonly flags = new IntList();
  /** By occurrence. */
  readonly ids = new IntList();
  readonly documents = new IntList();
  readonly positions = new IntList();
  private readonly serial = ++drafts;
  private readonly idsByKey: Map<string, number>[] = [];
  private sorting: Promise<number[]> | undefined;

  add(tokens: WordToken[], document: number, firstPosition: number): void {
    for (const { word, position } of tokens) {
      this.ids.push(word.numberedBy === this.serial ? word.number : this.number(word));
      this.documents.push(document);
      this.positions.push(firstPosition + position);
    }
  }

  /** The ids in the order of their keys. A term's place in it is its number in the segment. */
  sortedIds(pacer: Pacer): Promise<number[]> {
    this.sorting ??= sortByKey(
      this.keys.map((_, id) => id),
      this.keys,
      pacer,
    );
    return this.sorting;
  }

  /** Notes the id on the word, which the analyser hands out again, to save looking it up. */
  private number(word: Word): number {
    const { key, token } = word;
    const map = token.charCodeAt(token.length >> 1) % MAPS;
    this.idsByKey[map] ??= new Map();
    word.numberedBy = this.serial;
    word.number = this.idsByKey[map].get(key) ?? this.keys.length;
    if (word.number === this.keys.length) {
      this.idsByKey[map].set(key, word.number);
      this.keys.push(key);
      this.flags.push(word.flags);
    }
    return word.number;
  }
}
