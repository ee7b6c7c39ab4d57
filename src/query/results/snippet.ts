import { classAt, INVISIBLE, SPACE } from '../../analysis/characters';
import { detached } from '../../model/strings';
import type { Snippet } from '../../types';

const SNIPPET_LENGTH = 240;
/** How far an edge may move to fall between words. */
const SLACK = 24;

export interface Mark {
  pos: number;
  end: number;
  /** Marks of one group repeat each other; a passage is worth the weights of its groups. */
  group: object;
  weight: number;
}

/** The first and last offset of the marks that together say most within one snippet's length. */
function bestCluster(marks: Mark[]): [number, number] {
  const counts = new Map<object, number>();
  let best: [number, number] = [0, 0];
  let bestWorth = 0;
  let worth = 0;
  const count = ({ group, weight }: Mark, step: 1 | -1): void => {
    const before = counts.get(group) ?? 0;
    counts.set(group, before + step);
    worth += step * weight * (before === 0 || before + step === 0 ? 1 : 0.02);
  };
  for (let first = 0, last = 0; last < marks.length; last++) {
    count(marks[last], 1);
    while (first < last && marks[last].end - marks[first].pos > SNIPPET_LENGTH - 2 * SLACK)
      count(marks[first++], -1);
    if (worth <= bestWorth * (1 + 1e-9)) continue;
    bestWorth = worth;
    best = [marks[first].pos, marks[last].end];
  }
  return best;
}

/** Moves from `at` towards `limit` to white space, or else to where no character is cut. */
function edge(text: string, at: number, limit: number, step: 1 | -1): number {
  if (at <= 0 || at >= text.length) return at;
  for (let to = at; Math.abs(to - at) <= SLACK && (limit - to) * step >= 0; to += step) {
    if (classAt(text, step > 0 ? to - 1 : to) === SPACE) return to;
  }
  const inside = (to: number): boolean =>
    (text.charCodeAt(to) & 0xfc00) === 0xdc00 ||
    (classAt(text, to) >= INVISIBLE && !/[\p{L}\p{N}]/u.test(text[to]));
  while (Math.abs(limit - at) > 0 && (limit - at) * step > 0 && inside(at)) at += step;
  return at;
}

/** The whole text if it is short, and else its best passage, with the marks in it. */
export function makeSnippet(text: string, marks: Mark[]): Snippet {
  marks.sort((a, b) => a.pos - b.pos || a.end - b.end);
  let start = 0;
  let end = text.length;
  if (text.length > SNIPPET_LENGTH) {
    const [first, last] = bestCluster(marks);
    const lead = Math.max(0, Math.floor((SNIPPET_LENGTH - (last - first)) / 3));
    start = Math.max(0, Math.min(first - lead, text.length - SNIPPET_LENGTH));
    end = edge(
      text,
      start + SNIPPET_LENGTH,
      Math.min(last, start + SNIPPET_LENGTH - SLACK * +(last - first > SNIPPET_LENGTH)),
      -1,
    );
    start = edge(text, start, first, 1);
  }
  const matches: [number, number][] = [];
  for (const mark of marks) {
    const from = Math.max(mark.pos, start) - start;
    const to = Math.min(mark.end, end) - start;
    if (to <= from) continue;
    const previous = matches.at(-1);
    if (previous && from <= previous[1]) previous[1] = Math.max(previous[1], to);
    else matches.push([from, to]);
  }
  if (start === 0 && end === text.length) return { text, matches };
  return {
    text: detached(text.slice(start, end)),
    matches,
    passage: { start, more: end < text.length },
  };
}
