import type { WordToken } from '../../analysis/analyse';
import { isOrdinary, LANGUAGE_BITS, type Word } from '../../analysis/word';
import type { Pacer } from '../../model/pacer';
import { type Content, contentOf } from '../pages/blob';
import { ByteWriter } from '../encoding/bytes';
import { groupBy, IntList } from '../encoding/int-list';
import { TokenTableWriter } from '../encoding/token-table';
import { BLOCK_BITS, type VocabularyHeader } from './term-dictionary';

const SORTED_AT_ONCE = 8192;

/** Sorts numbers by their keys in runs and merges those, so that no step holds the event loop for long. */
async function sortByKey(ids: number[], keys: string[], pacer: Pacer): Promise<number[]> {
  if (pacer.due()) await pacer.rest();
  if (ids.length <= SORTED_AT_ONCE) return ids.sort((a, b) => (keys[a] < keys[b] ? -1 : 1));
  const left = await sortByKey(ids.slice(0, ids.length >> 1), keys, pacer);
  const right = await sortByKey(ids.slice(ids.length >> 1), keys, pacer);
  for (let at = 0, i = 0, j = 0; at < ids.length; at++) {
    const takeLeft = j === right.length || (i < left.length && keys[left[i]] < keys[right[j]]);
    ids[at] = takeLeft ? left[i++] : right[j++];
    if (at % SORTED_AT_ONCE === 0 && pacer.due()) await pacer.rest();
  }
  return ids;
}

let writers = 0;

/** Collects the `fullword` postings of a segment: every occurrence of every term. */
export class VocabularyWriter {
  private readonly serial = ++writers;
  private readonly ids = new Map<string, number>();
  private readonly words: Word[] = [];
  private readonly terms = new IntList();
  private readonly documents = new IntList();
  private readonly positions = new IntList();

  add(tokens: WordToken[], document: number, firstPosition: number): void {
    for (const { word, position } of tokens) {
      if (word.numberedBy !== this.serial) {
        word.numberedBy = this.serial;
        word.number = this.ids.get(word.key) ?? this.words.push(word) - 1;
        this.ids.set(word.key, word.number);
      }
      this.terms.push(word.number);
      this.documents.push(document);
      this.positions.push(firstPosition + position);
    }
  }

  /** The blob, and the terms in the order that gives them their numbers. */
  async finish(version: string, pacer: Pacer): Promise<{ content: Content; terms: Word[] }> {
    const ids = await sortByKey(
      [...this.words.keys()],
      this.words.map(({ key }) => key),
      pacer,
    );
    const terms = ids.map((id) => this.words[id]);
    const { starts, carried } = groupBy(this.terms.view(), terms.length, [
      this.documents.view(),
      this.positions.view(),
    ]);
    const out = new ByteWriter();
    const stems = new TokenTableWriter();
    const offsets = [0];
    const counts: number[] = [];
    const languages = new Set<number>();
    for (const [term, word] of terms.entries()) {
      const id = ids[term];
      writePostings(out, carried, starts[id], starts[id + 1]);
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
}

/** For each occurrence: the gap to its document, and its position or the gap to it. */
function writePostings(
  out: ByteWriter,
  [documents, positions]: Int32Array[],
  from: number,
  to: number,
): void {
  for (let i = from, document = 0, position = 0; i < to; i++) {
    if (documents[i] > document) position = 0;
    out.varint(documents[i] - document);
    out.varint(positions[i] - position);
    document = documents[i];
    position = positions[i];
  }
}
