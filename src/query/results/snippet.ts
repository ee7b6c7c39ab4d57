import { classAt, INVISIBLE, isLowSurrogate, SPACE } from '../../analysis/letters/characters';
import { detached } from '../../model/detached';
import type { Snippet } from '../../types';

const SNIPPET_LENGTH = 240;
/** How far an edge may move to fall between words. */
const SLACK = 24;
/** The share of its weight that a mark adds to a passage which has one of its group already. */
const REPEAT_SHARE = 0.02;
/** A passage must be better by more than rounding errors, so that the first of equal ones wins. */
const TOLERANCE = 1e-9;
/** The room that the marks leave is cut into this many parts, of which one goes before them. */
const ROOM_PARTS = 3;

export interface Mark {
  pos: number;
  end: number;
  /** Marks of one group repeat each other; a passage is worth the weights of its groups. */
  group: object;
  weight: number;
}

/** The characters `[start, end)` of a text. */
interface Passage {
  start: number;
  end: number;
}

/** From the first to the last of the marks that together say most within one snippet's length. */
function bestCluster(marks: Mark[]): Passage {
  const counts = new Map<object, number>();
  let best: Passage = { start: 0, end: 0 };
  let bestWorth = 0;
  let worth = 0;
  const count = ({ group, weight }: Mark, step: 1 | -1): void => {
    const before = counts.get(group) ?? 0;
    counts.set(group, before + step);
    const isOnlyOne = before === 0 || before + step === 0;
    worth += step * weight * (isOnlyOne ? 1 : REPEAT_SHARE);
  };
  // A window slides over the marks, and `worth` is that of those inside it.
  for (let first = 0, last = 0; last < marks.length; last++) {
    count(marks[last], 1);
    while (first < last && marks[last].end - marks[first].pos > SNIPPET_LENGTH - 2 * SLACK) {
      count(marks[first], -1);
      first++;
    }
    if (worth <= bestWorth * (1 + TOLERANCE)) continue;
    bestWorth = worth;
    best = { start: marks[first].pos, end: marks[last].end };
  }
  return best;
}

/** Whether a cut here would part a surrogate pair, or a letter from its accent or invisible modifier. */
function isInsideCharacter(text: string, at: number): boolean {
  return (
    isLowSurrogate(text, at) || (classAt(text, at) >= INVISIBLE && !/[\p{L}\p{N}]/u.test(text[at]))
  );
}

/** Moves from `at` towards `limit` to white space, or else to where no character is cut. */
function edge(text: string, at: number, limit: number, step: 1 | -1): number {
  if (at <= 0 || at >= text.length) return at;
  for (let to = at; Math.abs(to - at) <= SLACK && (limit - to) * step >= 0; to += step) {
    if (classAt(text, step > 0 ? to - 1 : to) === SPACE) return to;
  }
  while ((limit - at) * step > 0 && isInsideCharacter(text, at)) at += step;
  return at;
}

/** The whole text if it is short, and else about a snippet's length around its best marks. */
function bestPassage(text: string, marks: Mark[]): Passage {
  if (text.length <= SNIPPET_LENGTH) return { start: 0, end: text.length };
  const cluster = bestCluster(marks);
  const room = SNIPPET_LENGTH - (cluster.end - cluster.start);
  const lead = Math.max(0, Math.floor(room / ROOM_PARTS));
  const start = Math.max(0, Math.min(cluster.start - lead, text.length - SNIPPET_LENGTH));
  const end = start + SNIPPET_LENGTH;
  // The end does not move back into the marks, unless they are too long to fit anyway.
  const earliestEnd = Math.min(cluster.end, room < 0 ? end - SLACK : end);
  return { start: edge(text, start, cluster.start, 1), end: edge(text, end, earliestEnd, -1) };
}

/**
 * A passage of the text with the marks in it: the given one, or else the best. Marks that touch or
 * overlap become one.
 */
export function makeSnippet(text: string, marks: Mark[], given?: Passage): Snippet {
  marks.sort((a, b) => a.pos - b.pos || a.end - b.end);
  const { start, end } = given && text.length > SNIPPET_LENGTH ? given : bestPassage(text, marks);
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
