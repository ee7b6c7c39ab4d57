import sortBy from 'lodash/sortBy';
import { areNumbersMeeting } from '../../../analysis/numbers';
import { PLAIN_EDITS } from '../../../analysis/edits';
import type { Postings } from '../../../index/components/terms/postings';
import type { Arena } from '../../../index/encoding/arena';
import type { RecordSet } from '../../../index/encoding/record-set';
import type { ProbeOf } from '../../../types/indexer';
import type { SegmentContext } from '../../context/segment-context';
import { SHORTEST } from '../../ranking/tuning';
import type { SpanQuery, TermSetQuery } from '../span-query';
import { BeginningQuery } from '../terms/beginning-query';
import { EditsQuery } from '../terms/edits-query';
import { TermQuery } from '../terms/term-query';
import { PhraseQuery } from './phrase-query';
import { SpanList } from './span-list';

/** How far a cut has come: the letters that it has taken, its words as far as they matter, and its edits. */
interface Place {
  at: number;
  words: number;
  edits: number;
}

/** A word that leads from one place to another. */
interface Piece {
  from: Place;
  to: Place;
  step: TermSetQuery[];
}

const START: Place = { at: 0, words: 0, edits: 0 };
const keyOf = ({ at, words, edits }: Place): string => `${at} ${words} ${edits}`;

function stepFor(text: string, edits: number, unfinished: boolean): TermSetQuery[] {
  if (edits > 0) {
    // A short piece is one edit from too many words, unless it begins one with its own first letter.
    const isShort = text.length < SHORTEST.misspeltPiece;
    if ((isShort && !unfinished) || /\d/.test(text)) return [];
    const kept = isShort ? 1 : 0;
    const misspelling = { typed: text, costs: PLAIN_EDITS, budget: edits, unfinished, kept };
    return [new EditsQuery(misspelling, (_, spelling) => spelling !== text)];
  }
  if (unfinished) return [new BeginningQuery(text)];
  // Whoever leaves out the spaces leaves out the apostrophes too.
  const spellings = text.endsWith('s') ? [text, `${text.slice(0, -1)}'s`] : [text];
  return spellings.map((word) => new TermQuery({ word, variants: true }));
}

function isVisible(step: TermSetQuery[], segment: SegmentContext): boolean {
  const { terms, visible, workspace } = segment;
  const hasAny = (found: number[]): boolean =>
    found.length > 0 &&
    workspace.withTables((tables) => terms.postings.hasAny(found, visible, tables));
  return segment.memo(step, () => step.some((query) => hasAny(query.terms(segment))));
}

/** Postings that have been read already, as a step of a phrase. */
function given(lists: Postings[]): SpanQuery {
  return {
    sureLetters: Infinity,
    isCostly: false,
    mayFind: () => true,
    postings: async () => lists,
  };
}

/**
 * Adjacent words that make a text when they are joined. A cut is a path through the visible words from the
 * text's start to its end. Paths that meet go on as one, so the work does not grow with their number.
 */
export class SplitQuery implements SpanQuery {
  readonly sureLetters: number;
  readonly isCostly = true;
  private readonly probe: Required<ProbeOf<'split'>>;

  constructor({ split, words, orMore = false, unfinished = false, edits = 0 }: ProbeOf<'split'>) {
    this.sureLetters = split.length;
    this.probe = { split, words, orMore, unfinished, edits };
  }

  mayFind(segment: SegmentContext): boolean {
    return this.pieces(segment).length > 0;
  }

  async postings(segment: SegmentContext, within: RecordSet, into: Arena): Promise<Postings[]> {
    const pieces = await segment.withPages(() => this.pieces(segment));
    return segment.workspace.withScratch(async (scratch) => {
      const reached = new Map<string, Postings[]>();
      for (const { from, to, step } of pieces) {
        const before = reached.get(keyOf(from)) ?? [];
        if (from.at > 0 && before.length === 0) continue;
        const phrase = new PhraseQuery(from.at > 0 ? [[given(before)], step] : [step]);
        const lists = await phrase.postings(segment, within, scratch);
        reached.set(keyOf(to), [...(reached.get(keyOf(to)) ?? []), ...lists]);
      }
      const { split, words, edits } = this.probe;
      const found = reached.get(keyOf({ at: split.length, words, edits })) ?? [];
      if (found.length === 0) return [];
      // Several paths may find the same words.
      return [(await SpanList.read(segment, found, within, scratch)).toPostings(into)];
    });
  }

  /** The pieces that lie on some path, from left to right. It reads pages. */
  private pieces(segment: SegmentContext): Piece[] {
    const { split, words, edits } = this.probe;
    return segment.memo(this, () => {
      const onward = new Map<string, Piece[]>();
      const leadsToEnd = (from: Place): boolean => {
        if (from.at === split.length) return from.words === words && from.edits === edits;
        const own =
          onward.get(keyOf(from)) ??
          this.piecesFrom(from, segment).filter(({ to }) => leadsToEnd(to));
        onward.set(keyOf(from), own);
        return own.length > 0;
      };
      leadsToEnd(START);
      return sortBy([...onward.values()].flat(), ({ from }) => from.at);
    });
  }

  private piecesFrom(from: Place, segment: SegmentContext): Piece[] {
    const { split, orMore } = this.probe;
    const words = Math.min(from.words + 1, this.probe.words);
    const mayEnd = words === this.probe.words;
    const left = this.probe.edits - from.edits;
    const pieces: Piece[] = [];
    const offer = (at: number, edits: number): void => {
      const text = split.slice(from.at, at);
      // No edit changes the unit that follows a number.
      if (edits > 0 && /\d/.test(split.charAt(from.at - 1))) return;
      const unfinished = this.probe.unfinished && at === split.length;
      const make = (): TermSetQuery[] => stepFor(text, edits, unfinished);
      const step = segment.memo(`piece ${edits} ${unfinished} ${text}`, make);
      if (isVisible(step, segment))
        pieces.push({ from, to: { at, words, edits: from.edits + edits }, step });
    };
    if (mayEnd) offer(split.length, left);
    if (mayEnd && !orMore) return pieces;
    // Only among three words or more may one be a single letter.
    for (let at = from.at + (this.probe.words > 2 ? 1 : 2); at < split.length; at++) {
      if (areNumbersMeeting(split[at - 1], split[at])) continue;
      for (const edits of new Set([0, left])) offer(at, edits);
    }
    return pieces;
  }
}
