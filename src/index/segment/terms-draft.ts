import type { WordToken } from '../../analysis/analyse';
import type { Word } from '../../analysis/word';
import type { Pacer } from '../../async/pacer';
import { groupByKey, type Groups } from '../encoding/building/counting-sort';
import { IntList } from '../encoding/building/int-list';
import { sortNumbers } from '../encoding/building/merge-sort';
import { StringPool } from '../encoding/building/string-pool';
import { Triples } from '../encoding/building/triples';

let drafts = 0;

/** The distinct terms of a segment that is being built, and every occurrence of them. */
export class TermsDraft {
  /** These two are by a term's id. Ids count the terms in order of appearance. */
  readonly keys = new StringPool();
  readonly flags = new IntList();
  /** Each is a term's id, a document and a position. */
  private readonly occurrences = new Triples();
  /** Tells the ids that this draft noted on words from those of other drafts. */
  private readonly serial = ++drafts;
  private sorting: Promise<Int32Array> | undefined;

  add(tokens: WordToken[], document: number, firstPosition: number): void {
    for (const { word, position } of tokens) {
      this.addWord(word, document, firstPosition + position);
      for (const variant of word.variants)
        this.addWord(variant, document, firstPosition + position);
    }
  }

  /** The ids in the order of their keys. A term's place in it is its number in the segment. */
  sortedIds(pacer: Pacer): Promise<Int32Array> {
    this.sorting ??= sortNumbers(this.keys.size, (a, b) => this.keys.compare(a, b), pacer);
    return this.sorting;
  }

  /** The documents and the positions of each id's occurrences. They are given once, and not kept. */
  takeOccurrences(pacer: Pacer): Promise<Groups> {
    return groupByKey(this.occurrences, this.keys.size, pacer);
  }

  private addWord(word: Word, document: number, position: number): void {
    const id = word.numberedBy === this.serial ? word.number : this.assignId(word);
    this.occurrences.add(id, document, position);
  }

  /** Notes the id on the word, which the analyser hands out again, to save looking it up. */
  private assignId(word: Word): number {
    word.numberedBy = this.serial;
    word.number = this.keys.numberOf(word.key);
    if (word.number === this.flags.length) this.flags.push(word.flags);
    return word.number;
  }
}
