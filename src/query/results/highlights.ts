import type { Hit } from '../../types';
import type { Finding } from '../match/query';
import type { Occurrence } from './offsets';
import type { Mark } from './snippet';

const HITS_PER_DOCUMENT = 200;

/** By UTF-16 code units, unlike `compareStrings`, which goes by code points as MongoDB does. */
function compareTexts(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

function compareHits(a: Hit, b: Hit): number {
  return a.pos - b.pos || compareTexts(a.token, b.token) || compareTexts(a.indexName, b.indexName);
}

/** A document's hits, in order and without repeats. `occurrences` has those of each finding. */
export function hitsOf(findings: Finding[], occurrences: Occurrence[][]): Hit[] {
  const hits: Hit[] = [];
  findings.forEach(({ alternative: { indexer, kind } }, f) => {
    const indexName = indexer.name;
    for (const words of occurrences[f]) {
      if (kind === 'phrase' || words.length === 1) {
        for (const { token, pos } of words) hits.push({ indexName, token, pos });
        continue;
      }
      const spaced = words.map(({ token, pos }, i) =>
        i > 0 && pos > words[i - 1].end ? ` ${token}` : token,
      );
      hits.push({ indexName, token: spaced.join(''), pos: words[0].pos });
    }
  });
  if (hits.length === 1) return hits;
  return hits
    .sort(compareHits)
    .filter((hit, i) => i === 0 || compareHits(hit, hits[i - 1]) !== 0)
    .slice(0, HITS_PER_DOCUMENT);
}

function hasOffsetIn(offsets: Set<number>, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (offsets.has(at)) return true;
  return false;
}

/** What a snippet may mark in a document. `occurrences` has those of each finding. */
export function marksOf(findings: Finding[], occurrences: Occurrence[][]): Mark[] {
  const marks: Mark[] = [];
  const starts = new Set<number>();
  findings.forEach(({ alternative, importance, isBest }, f) => {
    // `user` is a part of `getUserName`, but its own piece of that word is the better mark.
    const yields = !isBest && (alternative.kind === 'part' || alternative.kind === 'completion');
    const from = marks.length;
    for (const words of occurrences[f]) {
      for (const { pos, end } of words) {
        if (yields && hasOffsetIn(starts, pos, end)) continue;
        marks.push({ pos, end, group: alternative, weight: importance });
      }
    }
    if (f < findings.length - 1) for (const { pos } of marks.slice(from)) starts.add(pos);
  });
  return marks;
}
