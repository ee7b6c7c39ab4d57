import type { Pacer } from '../../async/pacer';
import { decodeRecord } from '../../model/record';
import { hashBase } from '../encoding/hash';
import { HashChains } from '../encoding/hash-chains';
import { IntList } from '../encoding/building/int-list';
import type { SearchIndex } from '../search-index';
import { findHashesIn } from '../segment/stored-records';
import type { Edit } from './edit';
import type { State } from './state';

/** Whole records to add, numbered from 0. */
export interface Additions {
  /** Of each one's base. */
  hashes: Int32Array;
  /** What is stored if no other record has its name. */
  lineAt(number: number): string;
  /** Adds it to whatever is stored under its name. */
  editAt(number: number): Edit;
}

function outOfRange(number: number): never {
  throw new RangeError(`There is no addition ${number}.`);
}

const NO_ADDITIONS: Additions = {
  hashes: new Int32Array(),
  lineAt: outOfRange,
  editAt: outOfRange,
};

const HASHES_AT_ONCE = 16_384;
const EDITS_AT_ONCE = 16;

/**
 * Picks out the additions whose names nothing else has, which in an import is nearly all. They need no
 * edit and no bookkeeping. Several objects for each of a segment's records would fill the heap, and
 * collecting them would hold the event loop.
 */
export class NewRecords {
  private readonly index: SearchIndex;
  private readonly additions: Additions;
  private readonly pacer: Pacer;
  private readonly chains: HashChains;
  /** 1 for each addition that has been handed over as an edit. */
  private readonly isEdit: Uint8Array;
  /** The ids of the segments whose records have been compared. It is unset before the first look. */
  private compared: Set<string> | undefined;

  constructor(index: SearchIndex, pacer: Pacer, additions = NO_ADDITIONS) {
    this.index = index;
    this.additions = additions;
    this.pacer = pacer;
    this.chains = new HashChains(additions.hashes);
    this.isEdit = new Uint8Array(additions.hashes.length);
  }

  /**
   * Gives up the additions that may not be new in this state, as edits, each only once. Hashes decide,
   * since an edit is right for a new record too. Every segment must have its columns.
   */
  async takeEdits(state: State): Promise<Edit[]> {
    if (this.isEdit.length === 0) return [];
    const clashes = await this.clashesWith(state);
    this.compared = new Set(state.segments.map(({ id }) => id));
    const edits: Edit[] = [];
    await this.pacer.inSteps(clashes.length, EDITS_AT_ONCE, (from, to) => {
      for (let number = from; number < to; number++) {
        if (!clashes[number] || this.isEdit[number]) continue;
        this.isEdit[number] = 1;
        edits.push(this.additions.editAt(number));
      }
    });
    return edits;
  }

  /** Where in a list of additions those stand that have become edits. */
  editsIn(numbers: Int32Array): number[] {
    const places: number[] = [];
    for (let i = 0; i < numbers.length; i++) if (this.isEdit[numbers[i]]) places.push(i);
    return places;
  }

  /** The additions that are no edits, and in none of these lists. */
  besides(lists: Int32Array[]): Int32Array {
    const isLeftOut = this.isEdit.slice();
    for (const list of lists) for (const number of list) isLeftOut[number] = 1;
    const numbers = new IntList();
    for (let number = 0; number < isLeftOut.length; number++) {
      if (!isLeftOut[number]) numbers.push(number);
    }
    return numbers.view();
  }

  lineAt(number: number): string {
    return this.additions.lineAt(number);
  }

  /** 1 for each addition whose hash another one has, or a record that has not been compared yet. */
  private async clashesWith({ segments, tail }: State): Promise<Uint8Array> {
    const clashes = new Uint8Array(this.isEdit.length);
    const markAll = (hashes: ArrayLike<number>, least: number): Promise<void> =>
      this.pacer.inSteps(hashes.length, HASHES_AT_ONCE, (from, to) => {
        for (let i = from; i < to; i++) {
          // Records of very many types can share a base, and their chain is walked only once.
          const first = this.chains.firstPlaceOf(hashes[i]);
          if (first < 0 || clashes[first]) continue;
          const numbers = this.chains.placesOf(hashes[i]);
          if (numbers.length >= least) for (const number of numbers) clashes[number] = 1;
        }
      });
    if (!this.compared) await markAll(this.additions.hashes, 2);
    const unseen = segments.filter(({ id }) => !this.compared?.has(id));
    if (unseen.length > 0) {
      // Those that share a hash have been marked or are edits, so the hashes of the others are distinct.
      const open = this.besides([]).filter((number) => !clashes[number]);
      const hashes = open.map((number) => this.additions.hashes[number]);
      const readers = unseen.map((segment) => this.index.reader(segment));
      for (const hits of await findHashesIn(readers, hashes, this.pacer))
        for (const [place] of hits) clashes[open[place]] = 1;
    }
    await markAll(
      Array.from(tail.values(), (line) => hashBase(decodeRecord(line).base)),
      1,
    );
    return clashes;
  }
}
