import mean from 'lodash/mean';
import { stem } from 'porter2';
import type { Collection, Misspelling, Query, Text } from './collection';
import type { Search } from './systems';

/** How many results are judged. */
const DEPTH = 10;
const SHORTEST_MISSPELLING = 5;

/** The discounted cumulative gain of results with these grades, in this order. */
const gain = (grades: number[]): number =>
  grades.slice(0, DEPTH).reduce((sum, grade, i) => sum + grade / Math.log2(i + 2), 0);
const wordsOf = ({ title, text }: Text): string[] =>
  `${title} ${text}`.toLowerCase().match(/\p{L}+/gu) ?? [];

/** The mean over the queries of the results' gain, as a share of the best possible gain. */
export async function ndcg(search: Search, queries: Query[]): Promise<number> {
  const scores: number[] = [];
  for (const { text, grades } of queries) {
    const found = (await search(text, DEPTH)).map((id) => grades.get(id) ?? 0);
    scores.push(gain(found) / gain([...grades.values()].sort((a, b) => b - a)));
  }
  return mean(scores);
}

/** For each misspelling that applies: 1 if the first result holds the right word's stem. */
export async function typos(
  search: Search,
  { texts }: Collection,
  misspellings: Misspelling[],
): Promise<number[]> {
  const words = new Set(texts.flatMap(wordsOf));
  const byId = new Map(texts.map((text) => [text.id, text]));
  const outcomes: number[] = [];
  for (const [wrong, right] of misspellings) {
    if (wrong.length < SHORTEST_MISSPELLING || words.has(wrong) || !words.has(right)) continue;
    const first = byId.get((await search(wrong, 1))[0]);
    outcomes.push(first && wordsOf(first).some((word) => stem(word) === stem(right)) ? 1 : 0);
  }
  return outcomes;
}
