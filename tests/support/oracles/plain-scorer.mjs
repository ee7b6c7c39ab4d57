// The formula of docs/ranking.md, computed the obvious way: every record, every word, no index.
// It knows English words in lower case with one space between them, and no typos or joined words.
import { stem } from 'porter2';
import { stopWords } from '../../../src/analysis/languages/stop-words';

const [COMPLETION, PART] = [4.2, 7.6].map((cost) => Math.exp(-cost / 4));
const isStop = (word) => stopWords('english').has(word);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/**
 * `records` is `{ base: { path: text } }`. `scores` maps each base that is found to its score, and
 * `withEveryWord` has the bases that have all the words.
 */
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
    const scores = matches.map((own, r) => {
      if (own.length === 0) return 0;
      const repeats = sum(own.map(({ weight, worth }) => weight * worth)) / bests[r];
      const floor = floorOf(bests[r]);
      return lift * rarity * 2.2 * bests[r] * (floor + ((1 - floor) * repeats) / (repeats + 1.2));
    });
    return { scores, top, ceiling: top > 0 ? lift * rarity * 2.2 * top : 0 };
  }

  const keepStop = quoted.length === 0 && words.every(isStop);
  const searched = [...words.entries()].filter(([, word]) => keepStop || !isStop(word));
  const n = searched.length;
  const inflection = Math.exp(-0.5 / n);
  const inflects = (word, other) => stem(word) === stem(other) && (isStop(word) || !isStop(other));
  const isLast = (word) => word === words.at(-1) && quoted.length + negated.length === 0;
  const weightOf = (word, other) => {
    if (other === undefined) return 0;
    if (other === word) return 1;
    if (inflects(word, other)) return inflection;
    if (isLast(word) && other.startsWith(word)) return COMPLETION;
    return word.length >= 4 && other.includes(word) ? PART : 0;
  };

  const wordClauses = searched.map(([, word]) => {
    const bands = [
      1,
      inflection,
      Math.exp(-2.75 / 4),
      ...(isLast(word) ? [COMPLETION] : []),
      ...(word.length >= 4 ? [PART] : []),
      0,
    ];
    const floorOf = (best) => (n === 1 ? bands[bands.indexOf(best) + 1] / best : 1 / n ** 2);
    return clause((text, i) => weightOf(word, text[i]), floorOf, true);
  });
  const pairs = searched.slice(1).map(([at, second], i) => {
    const [from, first] = searched[i];
    const near = (text, i) =>
      weightOf(first, text[i]) >= COMPLETION && weightOf(second, text[i + at - from]) >= COMPLETION;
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

  const isSmall = (i) => !keepStop && isStop(words[i]);
  const weightAt = (i, other) => {
    if (!isSmall(i)) return weightOf(words[i], other);
    if (other === words[i]) return 1;
    return i === words.length - 1 && isLast(words[i]) && other?.startsWith(words[i])
      ? COMPLETION
      : 0;
  };
  const groups = [...words.keys()].filter(isSmall).flatMap((small) => {
    const [anchor] = searched.findLast(([i]) => i < small) ?? searched[0] ?? [];
    if (n > 4 || !(Math.abs(anchor - small) <= 3)) return [];
    const from = Math.min(anchor, small);
    const places = Array.from({ length: Math.abs(anchor - small) + 1 }, (_, k) => from + k);
    const near = (text, i) => places.every((at, k) => weightAt(at, text[i + k]) >= COMPLETION);
    const weight = 0.1 * (1 + 16 / words.length ** 2);
    return clause(
      (text, i) => (near(text, i) ? weight : 0),
      () => 0,
      false,
    );
  });
  const clauses = [...wordClauses, ...pairs, ...groups, ...quotations];

  const heaviest = Math.max(...everyText.map(({ path }) => weights[path] ?? 1));
  const prominence = (path) => (weights[path] ?? 1) / heaviest;
  const topOf = (i) => wordClauses[searched.findIndex(([at]) => at === i)]?.top ?? 1;
  const quality = (i, other) => {
    const weight = weightAt(i, other);
    return weight >= COMPLETION ? Math.sqrt(weight / topOf(i)) : 0;
  };
  function signalUnits(texts) {
    const presence = (i, w) => (weightAt(i, w) > COMPLETION ? 1 : quality(i, w));
    const bestOf = (i) =>
      Math.max(
        ...texts.flatMap(({ path, words }) => words.map((w) => presence(i, w) * prominence(path))),
      );
    const meanBest = (places) => sum(places.map(bestOf)) / places.length || 0;
    const field = texts.map(({ path, words: text }) => {
      const product = words.reduce((all, _, i) => all * quality(i, text[i]), 1);
      const isWhole =
        text.length === words.length && text.every((w, i) => weightAt(i, w) > COMPLETION);
      const isOnlyRelated = words.length === 1 && topOf(0) === 1 && text[0] !== words[0];
      if (isWhole && !isOnlyRelated) return 8 * product * Math.sqrt(prominence(path));
      return 4 * product * prominence(path) ** 3 * (0.8 + (0.2 * words.length) / text.length);
    });
    const isSeveral = new Set(searched.map(([, word]) => word)).size > 1;
    return (
      (quoted.length === 0 ? Math.max(...field) : 0) +
      (isSeveral ? 1 + 0.5 * meanBest(searched.map(([i]) => i)) : 0) +
      (n <= 4 ? 0.25 * meanBest([...words.keys()].filter(isSmall)) : 0)
    );
  }
  const unit = sum(clauses.map(({ ceiling }) => ceiling));

  const scores = new Map();
  const withEveryWord = [];
  split.forEach(({ base, texts }, r) => {
    const has = (each) => each.scores[r] > 0;
    const hasEveryWord = n > 0 && wordClauses.every(has);
    const score =
      sum(clauses.map((each) => each.scores[r])) + (hasEveryWord ? unit * signalUnits(texts) : 0);
    if (hasEveryWord) withEveryWord.push(base);
    const complete = [...quotations, ...(all ? wordClauses : [])].every(has);
    const dropped = negated.some(
      (word) =>
        !isStop(word) && texts.some((text) => text.words.some((other) => inflects(word, other))),
    );
    if (score > 0 && complete && !dropped) scores.set(base, score);
  });
  return { scores, withEveryWord };
}
