import type { WordToken } from '../analysis/analyse';
import { isOrdinary, LANGUAGE_BITS, type Word } from '../analysis/word';
import type { Pacer } from '../model/pacer';
import { type Content, contentOf } from './blob';
import { ByteWriter } from './bytes';
import { groupBy, IntList } from './int-list';
import { TokenTableWriter } from './token-table';
import { BLOCK_BITS, type VocabularyHeader } from './vocabulary';

const SORTED_AT_ONCE = 8192;

/** Sorts by key in runs and merges those, so that no step holds the event loop for long. */
async function sortWords(words: Word[], pacer: Pacer): Promise<Word[]> {
  if (pacer.due()) await pacer.rest();
  if (words.length <= SORTED_AT_ONCE) return [...words].sort((a, b) => (a.key < b.key ? -1 : 1));
  const left = await sortWords(words.slice(0, words.length >> 1), pacer);
  const right = await sortWords(words.slice(words.length >> 1), pacer);
  const merged: Word[] = [];
  for (let i = 0, j = 0; merged.length < words.length;) {
    const takeLeft = j === right.length || (i < left.length && left[i].key < right[j].key);
    merged.push(takeLeft ? left[i++] : right[j++]);
    if (merged.length % SORTED_AT_ONCE === 0 && pacer.due()) await pacer.rest();
  }
  return merged;
}

/** Collects the `fullword` postings of a segment: every occurrence of every term. */
export class VocabularyWriter {
  private readonly ids = new Map<string, number>();
  private readonly words: Word[] = [];
  private readonly terms = new IntList();
  private readonly documents = new IntList();
  private readonly slots = new IntList();

  add(tokens: WordToken[], document: number, firstSlot: number): void {
    for (const { word, slot } of tokens) {
      let id = this.ids.get(word.key);
      if (id === undefined) this.ids.set(word.key, (id = this.words.push(word) - 1));
      this.terms.push(id);
      this.documents.push(document);
      this.slots.push(firstSlot + slot);
    }
  }

  /** The blob, and the terms in the order that gives them their numbers. */
  async finish(version: string, pacer: Pacer): Promise<{ content: Content; terms: Word[] }> {
    const terms = await sortWords(this.words, pacer);
    const { order, starts } = groupBy(this.terms.view(), terms.length);
    const out = new ByteWriter();
    const stems = new TokenTableWriter();
    const offsets = [0];
    const counts: number[] = [];
    const languages = new Set<number>();
    for (const [term, word] of terms.entries()) {
      const id = this.ids.get(word.key)!;
      this.writePostings(out, order, starts[id], starts[id + 1]);
      offsets.push(out.length);
      counts.push(starts[id + 1] - starts[id]);
      if (isOrdinary(word.flags)) stems.add(word.stem, term);
      languages.add(word.flags & LANGUAGE_BITS);
      if (term % 64 === 0 && pacer.due()) await pacer.rest();
    }

    const blocks = [out.length];
    const firsts: string[] = [];
    for (let first = 0; first < terms.length; first += 1 << BLOCK_BITS) {
      const block = terms.slice(first, first + (1 << BLOCK_BITS));
      out.sizedText(block.map((word) => `${word.key}\n`).join(''));
      out.varint(offsets[first]);
      for (let term = first; term < first + block.length; term++) {
        out.varint(counts[term]);
        out.varint(offsets[term + 1] - offsets[term]);
      }
      blocks.push(out.length);
      firsts.push(block[0].token);
      if (pacer.due()) await pacer.rest();
    }
    const header: VocabularyHeader = {
      ...(await stems.write(out, pacer)),
      terms: terms.length,
      languages: [...languages],
      blocks,
      firsts,
    };
    return { content: contentOf('fullword', version, out, header), terms };
  }

  /** For each occurrence: the gap to its document, and its position or the gap to it. */
  private writePostings(out: ByteWriter, order: Int32Array, from: number, to: number): void {
    let document = 0;
    let slot = 0;
    for (let i = from; i < to; i++) {
      const gap = this.documents.items[order[i]] - document;
      if (gap > 0) slot = 0;
      out.varint(gap);
      out.varint(this.slots.items[order[i]] - slot);
      document += gap;
      slot = this.slots.items[order[i]];
    }
  }
}
