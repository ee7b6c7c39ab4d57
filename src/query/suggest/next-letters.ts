// An unspaced script is indexed letter by letter, so the index knows none of its words. They are cut
// out of a few stored texts instead.

import { classAt, UNSPACED } from '../../analysis/letters/characters';
import { readLines } from '../../index/segment/stored-records';
import { decodeRecord } from '../../model/record';
import { compareStrings } from '../../model/values/order';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import type { Clause } from '../match/clause';
import { ClauseQuery } from '../match/clause-query';
import { Conjunction } from '../match/conjunction';
import type { Explanation } from '../match/query';
import { locate } from '../results/offsets';
import { sampleOf } from '../match/sample';

const MOST_RECORDS = 40;
/** How many documents of a record are looked at, and how many occurrences in each. */
const MOST_OCCURRENCES = 5;
/** The characters on each side of an occurrence by which the dictionary cuts it. */
const SURROUNDINGS = 16;

const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' });

interface Completion {
  text: string;
  /** Whether it starts where a word does. */
  isAligned: boolean;
}

/** The letters `[pos, end)` and the rest of their last word, or the next word if they end with one. */
function completionAt(text: string, pos: number, end: number): Completion {
  const from = Math.max(0, pos - SURROUNDINGS);
  const words = segmenter.segment(text.slice(from, end + SURROUNDINGS));
  const following = classAt(text, end) === UNSPACED ? words.containing(end - from) : undefined;
  return {
    text: text.slice(pos, following ? from + following.index + following.segment.length : end),
    isAligned: words.containing(pos - from)!.index === pos - from,
  };
}

async function completionsIn(
  line: string,
  { findings }: Explanation,
  segment: SegmentContext,
): Promise<Completion[]> {
  const { documents } = decodeRecord(line);
  const completions: Completion[] = [];
  for (const finding of findings.slice(0, MOST_OCCURRENCES)) {
    const document = documents[finding.place];
    const [occurrences] = await locate(document, [finding], segment);
    for (const letters of occurrences.slice(0, MOST_OCCURRENCES)) {
      completions.push(completionAt(document.text, letters[0].pos, letters.at(-1)!.end));
    }
  }
  return completions;
}

/** How the records that have all the earlier clauses go on from a run of letters, commonest first. */
export async function nextLetters(
  earlier: Clause[],
  run: Clause,
  context: SearchContext,
): Promise<string[]> {
  const sample = await sampleOf(new Conjunction([...earlier, run]), MOST_RECORDS, context);
  const query = await ClauseQuery.create(run, { boost: 1, idfFrom: 0, floorOf: () => 0 }, context);
  const addresses = [];
  for (const [segment, records] of sample) {
    for (const found of await query.explain(segment, records)) {
      addresses.push({ reader: segment.reader, record: found.record, segment, found });
    }
  }
  const all: Completion[] = [];
  for await (const batch of readLines(addresses)) {
    for (const [{ found, segment }, line] of batch) {
      all.push(...(await completionsIn(line, found, segment)));
    }
  }
  const aligned = all.filter(({ isAligned }) => isAligned);
  const counts = new Map<string, number>();
  for (const { text } of aligned.length > 0 ? aligned : all)
    counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)! || compareStrings(a, b));
}
