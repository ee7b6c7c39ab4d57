// The formula of docs/ranking.md, computed the obvious way: every record, every word, no index.
// It knows English words in lower case with one space between them, and no typos or joined words.
import { stem } from 'porter2';
import { stopWords } from '../../src/analysis/stop-words';

const isStop = (word) => stopWords('english').has(word);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** `records` is `{ base: { path: text } }`; the result maps each base that is found to its score. */
export function plainScores(records, weights, { words, quoted = [], negated = [], all = false }) {
  const split = Object.entries(records).map(([base, paths]) => ({
    base,
    texts: Object.entries(paths).map(([path, text]) => ({ path, words: text.split(' ') })),
  }));
  const everyText = split.flatMap(({ texts }) => texts);
  const averages = {};
  for (const path of new Set(everyText.map((text) => text.path))) {
    const lengths = everyText.filter((text) => text.path === path).map((text) => text.words.length);
    averages[path] = Number((sum(lengths) / lengths.length).toPrecision(3));
  }

  /** `weightAt(words, i)` is the weight of a match that starts there, or 0. */
  function clause(weightAt, floorOf, isWord) {
    const matches = split.map(({ texts }) =>
      texts.flatMap(({ path, words }) => {
        const worth = (weights[path] ?? 1) / (0.25 + (0.75 * words.length) / averages[path]);
        return words
          .map((_, i) => ({ weight: weightAt(words, i), worth }))
          .filter(({ weight }) => weight > 0);
      }),
    );
    const bests = matches.map((own) => Math.max(0, ...own.map(({ weight }) => weight)));
    const top = Math.max(...bests);
    const matching = bests.filter(
      (best) => best > 0 && (!isWord || best >= Math.min(top, 0.5)),
    ).length;
    const rarity = Math.log(1 + (split.length - matching + 0.5) / (matching + 0.5));
    const lift = isWord && top < 0.5 ? 0.7 / top : 1;
    return matches.map((own, r) => {
      if (own.length === 0) return 0;
      const repeats = sum(own.map(({ weight, worth }) => weight * worth)) / bests[r];
      const floor = floorOf(bests[r]);
      return lift * rarity * 2.2 * bests[r] * (floor + ((1 - floor) * repeats) / (repeats + 1.2));
    });
  }

  const keepStop = quoted.length === 0 && words.every(isStop);
  const searched = [...words.entries()].filter(([, word]) => keepStop || !isStop(word));
  const n = searched.length;
  const inflection = 1 - 0.4 / n;
  const inflects = (word, other) => stem(word) === stem(other) && (isStop(word) || !isStop(other));
  const isLast = (word) => word === words.at(-1) && quoted.length + negated.length === 0;
  const weightOf = (word, other) => {
    if (other === undefined) return 0;
    if (other === word) return 1;
    if (inflects(word, other)) return inflection;
    if (isLast(word) && other.startsWith(word)) return 0.35;
    return word.length >= 4 && other.includes(word) ? 0.15 : 0;
  };

  const wordClauses = searched.map(([, word]) => {
    const bands = [
      1,
      inflection,
      0.5,
      ...(isLast(word) ? [0.35] : []),
      ...(word.length >= 4 ? [0.15] : []),
      0,
    ];
    const floorOf = (best) => (n === 1 ? bands[bands.indexOf(best) + 1] / best : 1 / n ** 2);
    return clause((text, i) => weightOf(word, text[i]), floorOf, true);
  });
  const pairs = searched.slice(1).map(([at, second], i) => {
    const [from, first] = searched[i];
    const near = (text, i) =>
      weightOf(first, text[i]) >= 0.35 && weightOf(second, text[i + at - from]) >= 0.35;
    return clause(
      (text, i) => (near(text, i) ? 0.1 * (1 + 16 / n ** 2) : 0),
      () => 0,
      false,
    );
  });
  const quotations = quoted.map((piece) =>
    clause(
      (text, i) => (piece.every((word, k) => text[i + k] === word) ? piece.length : 0),
      () => 0.5,
      false,
    ),
  );

  const scores = new Map();
  split.forEach(({ base, texts }, r) => {
    const score = sum([...wordClauses, ...pairs, ...quotations].map((each) => each[r]));
    const complete = [...quotations, ...(all ? wordClauses : [])].every((each) => each[r] > 0);
    const dropped = negated.some(
      (word) =>
        !isStop(word) && texts.some((text) => text.words.some((other) => inflects(word, other))),
    );
    if (score > 0 && complete && !dropped) scores.set(base, score);
  });
  return scores;
}
