// To a model, one name is much like another, so meaning would list strangers after the person who
// was sought. A phrase does not show that it is a name, but the texts that have it do.

import maxBy from 'lodash/maxBy';
import { readLines } from '../../index/segment/stored-records';
import { decodeRecord, type StoredDocument } from '../../model/record';
import type { MatchKind } from '../../types';
import type { Ranked } from '../collect/ranking';
import type { Query } from '../match/query';
import { explainAll } from '../results/explain';
import { locate } from '../results/offsets';
import type { Awarded } from './fusion';
import type { Candidate } from './shortlist';
import type { Words } from './words-side';

/** How many of the best matches are read. */
const SAMPLE = 10;
/** The characters on each side of a word that tell how it is written. */
const SURROUNDINGS = 40;
/** The characters at the start of a text in which a name is looked for. */
const OPENING = 200;

const CAPITALISED = /^\p{Lu}\p{M}*(?:\p{Ll}|['’]\p{Lu}|$)/u;
const STARTS_A_SENTENCE = /(?:^|[.!?:\n])[^\p{L}\p{N}]*$/u;
const GOES_ON_IN_LOWER_CASE = /^\S*[^\p{L}]+\p{Ll}/u;
const BESIDE_A_NAME = { before: /[\p{L},] \p{Lu}\p{Ll}+ $/u, after: /^ \p{Lu}/u };
/** An address, such as `ada.king@example.org`, has any name in lower case. */
const IN_AN_ADDRESS = { before: /\S[@_./]$/, after: /^\d*[@_./]\p{L}/u };

/** What the word `[pos, end)` of a text says of itself, if anything. */
function writtenAs(
  { text, language }: StoredDocument,
  pos: number,
  end: number,
): 'name' | 'word' | undefined {
  const word = text.slice(pos, end);
  const before = text.slice(Math.max(0, pos - SURROUNDINGS), pos);
  const after = text.slice(end, end + SURROUNDINGS);
  if (IN_AN_ADDRESS.before.test(before) || IN_AN_ADDRESS.after.test(after)) return undefined;
  if (/^\p{Ll}/u.test(word)) return 'word';
  if (!CAPITALISED.test(word)) return undefined;
  if (STARTS_A_SENTENCE.test(before) && GOES_ON_IN_LOWER_CASE.test(after)) return undefined;
  // German gives every noun a capital.
  const isBesideName = BESIDE_A_NAME.before.test(before) || BESIDE_A_NAME.after.test(after);
  return language !== 'german' || isBesideName ? 'name' : undefined;
}

/** Whether the best matches write each of the words as a name, and none of them in lower case. */
async function areWrittenAsNames(
  kinds: Map<string, MatchKind>,
  query: Query,
  best: Ranked[],
): Promise<boolean> {
  const explained = await explainAll(query, best.slice(0, SAMPLE));
  const addresses = Array.from(explained, ([{ segment, record }, explanations]) => ({
    reader: segment.reader,
    record,
    segment,
    explanations,
  }));
  const unconfirmed = new Set(kinds.keys());
  for await (const batch of readLines(addresses)) {
    for (const [{ segment, explanations }, line] of batch) {
      const { documents } = decodeRecord(line);
      for (const { reason, findings } of explanations) {
        // That "parish" is in lower case says nothing about `paris`.
        const own = findings.filter(
          ({ alternative }) => alternative.kind === kinds.get(reason.query),
        );
        for (const finding of own) {
          const document = documents[finding.place];
          const [occurrences] = await locate(document, [finding], segment);
          const ways = occurrences.map(([{ pos, end }]) => writtenAs(document, pos, end));
          if (ways.includes('word')) return false;
          if (ways.includes('name')) unconfirmed.delete(reason.query);
        }
      }
    }
  }
  return unconfirmed.size === 0;
}

async function opensWithAName({ segment, record }: Candidate): Promise<boolean> {
  const { documents } = decodeRecord(await segment.withPages(() => segment.reader.line(record)));
  return documents.some((document) =>
    Array.from(document.text.slice(0, OPENING).matchAll(/\p{L}+/gu)).some(
      ({ 0: word, index }) => writtenAs(document, index, index + word.length) === 'name',
    ),
  );
}

/** Whether the phrase is a name, so that nothing should be `awarded`. `best` are the words' best matches. */
export async function isName(
  { mayBeName, kind, query }: Words,
  best: Ranked[],
  awarded: Awarded[],
): Promise<boolean> {
  if (!mayBeName || awarded.length === 0) return false;
  if (!(await areWrittenAsNames(mayBeName, query, best))) return false;
  // `puppy` is one edit from "Poppy". So a guess holds only if meaning would add another name.
  const added = awarded.filter(({ neighbour }) => neighbour.candidate.wordScore === undefined);
  const nearest = maxBy(added, ({ neighbour }) => neighbour.similarity)?.neighbour;
  return kind !== 'mistyped' || !nearest || opensWithAName(nearest.candidate);
}
