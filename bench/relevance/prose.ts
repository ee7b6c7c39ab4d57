import mean from 'lodash/mean';
import { stem } from 'porter2';
import type { Collection, Query, Text } from './collection';
import type { Search } from './systems';

const gain = (grades: number[]): number =>
  grades.slice(0, 10).reduce((sum, grade, i) => sum + grade / Math.log2(i + 2), 0);
const wordsOf = ({ title, text }: Text): string[] =>
  `${title} ${text}`.toLowerCase().match(/\p{L}+/gu) ?? [];

export async function ndcg(search: Search, queries: Query[]): Promise<number> {
  const scores: number[] = [];
  for (const { text, grades } of queries) {
    const found = (await search(text, 10)).map((id) => grades.get(id) ?? 0);
    scores.push(gain(found) / gain([...grades.values()].sort((a, b) => b - a)));
  }
  return mean(scores);
}

/** For each misspelling that applies: 1 if the first result holds the right word's stem. */
export async function typos(
  search: Search,
  { texts }: Collection,
  pairs: string[][],
): Promise<number[]> {
  const words = new Set(texts.flatMap(wordsOf));
  const byId = new Map(texts.map((text) => [text.id, text]));
  const outcomes: number[] = [];
  for (const [wrong, right] of pairs) {
    if (wrong.length < 5 || words.has(wrong) || !words.has(right)) continue;
    const first = byId.get((await search(wrong, 1))[0]);
    outcomes.push(first && wordsOf(first).some((word) => stem(word) === stem(right)) ? 1 : 0);
  }
  return outcomes;
}
