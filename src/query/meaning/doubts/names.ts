// To a model, one name is much like another, so meaning would list strangers after the person who
// was sought. A phrase seldom shows that it is a name, but the texts that have it do.

import { readLines, type RecordAddress } from '../../../index/segment/stored-records';
import { decodeRecord } from '../../../model/record';
import type { SearchContext } from '../../context/search-context';
import type { SegmentContext } from '../../context/segment-context';
import type { ClauseQuery } from '../../match/clause-query';
import type { Conjunction } from '../../match/conjunction';
import type { Finding } from '../../match/query';
import { sampleOf } from '../../match/sample';
import { locate } from '../../results/offsets';
import { type Writing, writtenAs } from './written-as';

/** How many records are read. */
const SAMPLE = 10;
/** Of a word that is as long as "van". */
const LONGEST_PARTICLE = 3;

/** The words that must have a capital. An initial says nothing, and nor does a particle inside a name. */
function tellingWords(words: ClauseQuery[]): ClauseQuery[] {
  return words.filter(({ clause: { label } }, i) => {
    const isInside = i > 0 && i < words.length - 1;
    return label.length > (isInside ? LONGEST_PARTICLE : 1);
  });
}

/** Where one record has a word. */
interface Use {
  word: ClauseQuery;
  finding: Finding;
}

/** A few of the records `together`, each with its uses of the words. */
async function sampleUses(
  words: ClauseQuery[],
  together: Conjunction,
  context: SearchContext,
): Promise<(RecordAddress & { segment: SegmentContext; uses: Use[] })[]> {
  const sample = [];
  // A name stays one when a filter leaves its records out.
  for (const [segment, records] of await sampleOf(together, SAMPLE, context, { filtered: false })) {
    const byRecord = new Map(Array.from(records.toArray(), (record) => [record, [] as Use[]]));
    for (const word of words) {
      // That "parish" is in lower case says nothing about `paris`.
      const kinds = [word.best?.kind, 'inflection'];
      for (const { record, findings } of await word.explain(segment, records)) {
        const own = findings.filter(({ alternative }) => kinds.includes(alternative.kind));
        byRecord.get(record)!.push(...own.map((finding) => ({ word, finding })));
      }
    }
    for (const [record, uses] of byRecord)
      sample.push({ reader: segment.reader, record, segment, uses });
  }
  return sample;
}

/** Each way in which a few of the records `together` write a word. */
async function* writingsOf(
  words: ClauseQuery[],
  together: Conjunction,
  context: SearchContext,
): AsyncGenerator<[ClauseQuery, Writing | undefined]> {
  for await (const batch of readLines(await sampleUses(words, together, context))) {
    for (const [{ segment, uses }, line] of batch) {
      const { documents } = decodeRecord(line);
      for (const { word, finding } of uses) {
        const document = documents[finding.place];
        const [occurrences] = await locate(document, [finding], segment);
        for (const [{ pos, end }] of occurrences) yield [word, writtenAs(document, pos, end)];
      }
    }
  }
}

/**
 * How the records that have all the words write them, if they tell. It takes capitals on every one to
 * be more than a `word`.
 */
export async function writingOf(
  words: ClauseQuery[],
  together: Conjunction,
  context: SearchContext,
): Promise<Writing | undefined> {
  const telling = tellingWords(words);
  if (telling.length === 0) return undefined;
  const withCapital = new Set<ClauseQuery>();
  let isName = false;
  for await (const [word, writing] of writingsOf(telling, together, context)) {
    if (writing === 'word') return 'word';
    if (writing) withCapital.add(word);
    isName ||= writing === 'name';
  }
  if (withCapital.size < telling.length) return undefined;
  return isName ? 'name' : 'title';
}
