import { DOCUMENT_STRIDE, START } from '../index/components/columns';
import type { Clause, Match } from './match/clause';
import { marked, placesIn } from './occurrences';
import type { Ranked } from './collect/top-records';
import type { Source } from './source';

/** Where a match occurs in one document. */
export interface Finding {
  clause: Clause;
  match: Match;
  /** For each place: its first position, that of its last word, and that word's span. */
  places: number[];
}

export const PLACE_STRIDE = 3;
/** In `places`, for postings that have no positions. */
export const NOWHERE = -1;

let wanted = new Int32Array(0);

/** The findings in each document of the page's records in one source, by document number. */
export function findPlaces(
  source: Source,
  at: number,
  clauses: Clause[],
  page: Ranked[],
): Map<number, Finding[]> {
  const findings = new Map<number, Finding[]>();
  const columns = source.documents;
  const size = ((columns.length / DOCUMENT_STRIDE) >>> 5) + 1;
  if (wanted.length < size) wanted = new Int32Array(size);
  const bits = wanted.fill(0, 0, size);
  for (const ranked of page) {
    if (ranked.at !== at) continue;
    for (let document = ranked.firstDocument; document < ranked.endDocument; document++) {
      bits[document >>> 5] |= 1 << (document & 31);
      findings.set(document, []);
    }
  }
  if (findings.size === 0) return findings;
  const ascending = [...findings.keys()].sort((a, b) => a - b);

  for (const clause of clauses) {
    for (const match of clause.matches) {
      for (const list of match.lists[at]) {
        const { documents, starts, span, firsts } = list;
        for (const i of placesIn(list, ascending) ?? marked(bits, documents)) {
          const own = findings.get(documents[i])!;
          if (own.at(-1)?.match !== match) own.push({ clause, match, places: [] });
          const base = columns[documents[i] * DOCUMENT_STRIDE + START];
          const last = starts ? starts[i] - base : NOWHERE;
          own.at(-1)!.places.push(firsts ? firsts[i] - base : last, last, span);
        }
      }
    }
  }
  return findings;
}
