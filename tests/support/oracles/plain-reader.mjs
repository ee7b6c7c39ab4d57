// How a phrase is read, the obvious way: every text, every word, no index.
// It knows English words in lower case with one space between them.
import memoize from 'lodash/memoize';
import { stem as porter } from 'porter2';
import { isEnglishWord } from '../../../src/analysis/languages/english-words';
import { stopWords } from '../../../src/analysis/languages/stop-words';
import { PLAIN_EDITS } from '../../../src/analysis/edits';
import { COSTS, EVIDENCE, SLIP_BUDGETS, SLIPS } from '../../../src/query/ranking/tuning';
import { editCost } from './edits.mjs';

const remembered = (work) => memoize(work, (...given) => given.join());
const stem = memoize(porter);
const slipCost = remembered((typed, word) => editCost(typed, word, SLIPS));

export const isStop = (word) => stopWords('english').has(word);
export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const upTo = (length) => Array.from({ length }, (_, i) => i + 1);

// An edge finds a term with `fits(word)`, or several words with `spans(words, start)`, which gives their ends.
const term = (kind, key, cost, fits, rest) => ({ kind, key, cost, fits, width: 1, ...rest });
const equal = (kind, text, cost, rest) => term(kind, `=${text}`, cost, (w) => w === text, rest);
const inflected = (kind, text, cost, rest) =>
  term(kind, `~${stem(text)}`, cost, (w) => stem(w) === stem(text) && !isStop(w), rest);
const begun = (kind, text, cost, rest) =>
  term(kind, `${text}*`, cost, (w) => w.startsWith(text), { isPartial: true, ...rest });

function pair(text, cost) {
  const spans = (words, i) => {
    const [first, second = ''] = [words[i], words[i + 1]];
    const isPair = second && !isStop(first) && (second.length > 1 || !isStop(second));
    return isPair && first + second === text ? [i + 2] : [];
  };
  return { kind: 'joined', key: `+${text}`, cost, width: 1, spans, placed: cut(text, 2).spans };
}

function cut(text, count, cost, { unfinished = false, edits = 0 } = {}) {
  const fits = remembered((piece, word, isLast, spent) => {
    const mayGoOn = isLast && unfinished;
    if (!spent) return mayGoOn ? word.startsWith(piece) : word === piece;
    if (piece.length < 4 && (!mayGoOn || word[0] !== piece[0])) return false;
    const kept = piece.length < 4 ? 1 : 0;
    return (mayGoOn ? upTo(word.length).map((end) => word.slice(0, end)) : [word]).some(
      (meant) => editCost(piece.slice(kept), meant.slice(kept), PLAIN_EDITS) === 1,
    );
  });
  const ends = (words, i, rest, taken, left) => {
    if (!rest) return left === 0 && (count === 2 ? taken === 2 : taken > 2) ? [i] : [];
    if (i === words.length) return [];
    return upTo(Math.min(rest.length, words[i].length + left)).flatMap((size) =>
      [...new Set([0, left])].flatMap((spent) => {
        const isLast = size === rest.length;
        const isLongEnough = isLast || count > 2 || size > 1;
        if (!isLongEnough || !fits(rest.slice(0, size), words[i], isLast, spent)) return [];
        return ends(words, i + 1, rest.slice(size), taken + 1, left - spent);
      }),
    );
  };
  const endsIn = memoize((words) =>
    words.map((_, i) => [...new Set(ends(words, i, text, 0, edits))]),
  );
  const spans = (words, i) => endsIn(words)[i];
  const key = `/${text} ${count} ${unfinished} ${edits}`;
  return { kind: edits ? 'typo' : 'joined', key, cost, width: 1, spans, isPartial: unfinished };
}

/** An edge's occurrences in a text, as `{ start, end, posting }`. Among `rivals`, a term counts for the first that fits. */
export function occurrences(edge, { words }, rivals = [edge]) {
  return words.flatMap((word, start) => {
    if (edge.spans) return edge.spans(words, start).map((end) => ({ start, end, posting: '' }));
    const isOwn = edge.fits(word) && rivals.find(({ fits }) => fits?.(word)) === edge;
    return isOwn ? { start, end: start + 1, posting: word } : [];
  });
}

const textsOf = (records) => records.flatMap(({ texts }) => texts);

function supportOf(edge, records, rivals) {
  const postings = (text) => new Set(occurrences(edge, text, rivals).map(({ posting }) => posting));
  return sum(textsOf(records).map((text) => postings(text).size));
}

export const having = (records, edges) =>
  records.filter((record) => edges.some((edge) => supportOf(edge, [record]) > 0));

export function presenceOf({ edges }, records) {
  const supports = edges.map((edge) =>
    Math.min(EVIDENCE.rare + 1, supportOf(edge, records, edges)),
  );
  const first = supports.findIndex((support) => support > 0);
  const own = sum(supports.filter((_, i) => ['typed', 'inflection'].includes(edges[i].kind)));
  return { best: edges[first], support: supports[first], own };
}

const budgetFor = (length) => SLIP_BUDGETS.find(({ letters }) => length >= letters)?.budget ?? 0;
const logOf = (support) => Math.log(support - 0.5);
const worthOf = ({ support, cost }) => logOf(support) - cost;

/** A candidate for each word, or each beginning, that the typed one may misspell. */
function spellings({ typed, budget, unfinished, shortest = 0 }, records) {
  const counts = new Map();
  for (const { words } of textsOf(records))
    for (const word of new Set(words)) counts.set(word, (counts.get(word) ?? 0) + 1);
  const found = new Map();
  for (const [word, support] of [...counts].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1))) {
    const texts = unfinished ? upTo(word.length).map((end) => word.slice(0, end)) : [word];
    const costs = texts.map((text) => slipCost(typed, text));
    const least = Math.min(...costs);
    const text = texts[costs.lastIndexOf(least)];
    if (least === 0 || least > budget || word.length < shortest || found.has(text)) continue;
    const cost = least + (unfinished ? COSTS.unfinished : 0);
    const edges = unfinished
      ? [begun('typo', text, cost)]
      : [equal('typo', text, cost), inflected('typo', text, cost + COSTS.inflection)];
    found.set(text, { edges, support, cost, word });
  }
  return [...found.values()];
}

function nearTheBest(candidates, rival) {
  const sorted = candidates.toSorted((a, b) => worthOf(b) - worthOf(a));
  const best = rival && (!sorted[0] || worthOf(rival) > worthOf(sorted[0])) ? rival : sorted[0];
  const tooMany = sorted
    .filter(({ edges }) => edges[0].kind === 'typo')
    .slice(EVIDENCE.mostGuesses);
  return sorted.flatMap((each) => {
    const gap = worthOf(best) - worthOf(each);
    if (each === best) return each.edges;
    if (gap > EVIDENCE.margin || tooMany.includes(each)) return [];
    return { ...each.edges[0], cost: best.cost + gap + COSTS.runnerUp };
  });
}

/** The phrase's words, each with its edges. `isOpen` says that the last may be unfinished. */
export function read(records, tokens, { isOpen, hasQuotation }) {
  const searchesAll = !hasQuotation && tokens.every(isStop);
  const distinct = new Map();
  const byPlace = tokens.map((token, at) => {
    const isSmall = isStop(token) && !searchesAll;
    if (!distinct.has(token)) distinct.set(token, { token, isSmall, edges: [], repeats: 0 });
    return Object.assign(distinct.get(token), { at, repeats: distinct.get(token).repeats + 1 });
  });
  const searched = [...distinct.values()].filter(({ isSmall }) => !isSmall);
  const count = sum(searched.map(({ repeats }) => repeats));
  const mayGoOn = (at) => isOpen && at === tokens.length - 1;

  function add(at, edges) {
    for (const edge of edges.map((each) => ({ from: at, ...each }))) {
      const covered = byPlace.slice(edge.from, edge.from + edge.width);
      const key = `${edge.kind} ${edge.key} ${edge.width > 1 && covered.map(({ token }) => token)}`;
      for (const word of covered) {
        if (word.edges.some((other) => other.id === key && other.cost <= edge.cost)) continue;
        word.edges = [...word.edges.filter(({ id }) => id !== key), { ...edge, id: key }];
        word.edges.sort((a, b) => a.cost - b.cost);
      }
    }
  }

  function edgesAt(at) {
    const { token, isSmall } = byPlace[at];
    const inflection = COSTS.inflection / Math.max(1, count);
    const edges = [equal('typed', token, 0)];
    if (!isSmall) {
      const fits = (word) => stem(word) === stem(token) && (isStop(token) || !isStop(word));
      edges.push(term('inflection', '', inflection, fits), pair(token, COSTS.joined));
      if (stem(token) !== token) edges.push(pair(stem(token), COSTS.joined + inflection));
    }
    if (at + 1 < tokens.length && !(isSmall && byPlace[at + 1].isSmall)) {
      const text = token + tokens[at + 1];
      edges.push(equal('joined', text, COSTS.joined, { width: 2 }));
      edges.push(inflected('joined', text, COSTS.joined + inflection, { width: 2 }));
    }
    if (mayGoOn(at)) edges.push(begun('completion', token, COSTS.unfinished));
    if (isSmall || token.length < 4) return edges;
    if (!mayGoOn(at)) edges.push(begun('completion', token, COSTS.abbreviated));
    const contains = (word) => word.includes(token);
    return [...edges, term('part', '', COSTS.part, contains, { isPartial: true })];
  }

  const beginningOf = ({ token, at }) =>
    mayGoOn(at) ? [] : [begun('completion', token, COSTS.abbreviated)];

  function guessesFor(word, isFar) {
    const { token: typed, at, isSmall } = word;
    const finished = count === 1 ? Math.ceil(typed.length * 1.4) : typed.length;
    const guesses = [];
    const cuts = isFar
      ? [
          [3, 0],
          [2, 1],
          [3, 1],
        ]
      : [[2, 0]];
    for (const [words, edits] of isSmall || isEnglishWord(typed) ? [] : cuts) {
      for (const unfinished of new Set([false, mayGoOn(at)])) {
        const whole = COSTS.cut + (words - 2) * COSTS.furtherCuts + edits * COSTS.typoInCut;
        const cost = whole + (unfinished ? COSTS.unfinished : 0);
        if (cost <= 2.25 * (unfinished && edits ? finished : typed.length))
          guesses.push(cut(typed, words, cost, { unfinished, edits }));
      }
    }
    if (!isFar && !isSmall && mayGoOn(at) && at > 0) {
      const cost = COSTS.joined + COSTS.unfinished;
      guesses.push(begun('joined', tokens[at - 1] + typed, cost, { from: at - 1, width: 2 }));
    }
    if (!isFar) guesses.push(...beginningOf(word));
    const [most, far] = [budgetFor(typed.length), budgetFor(finished)];
    const near = Math.min(most, SLIPS.wrong + SLIPS.first);
    const slips = (budget, unfinished, shortest) => {
      const cost = SLIPS.swapped + (unfinished ? COSTS.unfinished : 0);
      if (most > 0 && (!isFar || budget > near) && (!unfinished || mayGoOn(at)))
        guesses.push({ typed, budget, unfinished, shortest, cost });
    };
    slips(isFar ? most : near, false);
    slips(isFar ? far : near, true, isFar && far > most ? finished : 0);
    return guesses;
  }

  function choose(guesses, among, rival) {
    const possible = guesses.filter(({ cost }) => !rival || cost <= rival.cost + EVIDENCE.margin);
    const candidates = possible.flatMap((guess) =>
      guess.typed
        ? spellings(guess, among)
        : { edges: [guess], cost: guess.cost, support: supportOf(guess, among) },
    );
    return nearTheBest(
      candidates.filter(({ support }) => support > 0),
      rival,
    );
  }

  function guessAlone(word) {
    const { best, own } = presenceOf(word, records);
    if (own > 0) {
      if (own > EVIDENCE.rare || word.token.length < 5) return;
      const near = spellings({ typed: word.token, budget: SLIPS.wrong + SLIPS.first }, records);
      const isFarCommoner = ({ word: meant, support, cost }) =>
        !isStop(meant) && logOf(support) - logOf(own) >= (cost / SLIPS.swapped) ** EVIDENCE.doubt;
      return add(word.at, nearTheBest(near.filter(isFarCommoner)));
    }
    if (best?.cost < SLIPS.swapped) return;
    const near = choose(guessesFor(word, false), records);
    add(word.at, best || near.length > 0 ? near : choose(guessesFor(word, true), records));
  }

  const withAll = (lists) => lists.reduce(having, records);
  const together = () => withAll(searched.map(({ edges }) => edges));

  function guessTogether() {
    const all = together();
    const found = searched.filter((word) => presenceOf(word, records).best);
    const chosen = searched.map((word) => {
      const others = found.filter((other) => other !== word);
      const among = withAll(
        others.map((other) => [...other.edges, ...(all.length > 0 ? [] : beginningOf(other))]),
      );
      const { best, support } = presenceOf(word, among);
      if (others.length === 0 || (best && !best.isPartial)) return [];
      const rival = best?.cost < SLIPS.swapped ? { support, cost: best.cost } : undefined;
      return choose(guessesFor(word, false), among, rival);
    });
    searched.forEach(({ at }, i) => add(at, chosen[i]));
  }

  function guessSmall(among) {
    for (const word of distinct.values()) {
      if (word.isSmall && having(among, word.edges).length === 0)
        add(word.at, choose(guessesFor(word, false), among));
    }
  }

  tokens.forEach((_, at) => add(at, edgesAt(at)));
  searched.forEach(guessAlone);
  if (searched.length > 1) guessTogether();
  return { byPlace, searched, count, together: together(), guessSmall };
}
