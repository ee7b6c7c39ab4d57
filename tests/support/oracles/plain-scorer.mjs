// The scores of docs/ranking.md, computed the obvious way: every record, every word, no index.
import memoize from 'lodash/memoize';
import { stem } from 'porter2';
import { CLAUSES, COSTS, FIELDS, UNITS, weightFor } from '../../../src/query/ranking/tuning';
import { having, isStop, occurrences, presenceOf, read, sum } from './plain-reader.mjs';

const isPlaced = ({ kind }) => ['typed', 'inflection', 'completion', 'typo'].includes(kind);
const mayBeChance = ({ kind }) => ['part', 'typo'].includes(kind);
const qualityFor = (cost) => Math.sqrt(Math.min(1, weightFor(cost)));

function recordsOf(given, weights) {
  const records = Object.entries(given).map(([base, paths]) => ({
    base,
    texts: Object.entries(paths).map(([path, text]) => ({ path, words: text.split(' ') })),
  }));
  const texts = records.flatMap((record) => record.texts);
  const heaviest = Math.max(...texts.map(({ path }) => weights[path] ?? 1));
  for (const path of new Set(texts.map((text) => text.path))) {
    const own = texts.filter((text) => text.path === path);
    const average = Number((sum(own.map(({ words }) => words.length)) / own.length).toPrecision(3));
    const weight = weights[path] ?? 1;
    for (const text of own) {
      text.prominence = weight / heaviest;
      text.norm = weight / (0.25 + (0.75 * text.words.length) / average);
      text.limit = Math.max(text.norm, (FIELDS.repeats * heaviest) / (1 - text.prominence));
    }
  }
  return records;
}

/** BM25F over edges that have a `weight`, the heaviest first. */
function clause(records, edges, { boost, idfFrom, floorOf }) {
  const found = records.map(({ texts }) => {
    const tfs = edges.map((edge) =>
      sum(
        texts.flatMap((text) => {
          const postings = Object.values(
            occurrences(edge, text, edges).reduce(
              (counts, { posting }) => ({ ...counts, [posting]: (counts[posting] ?? 0) + 1 }),
              {},
            ),
          );
          return postings.map((count) => edge.weight * Math.min(text.limit, count * text.norm));
        }),
      ),
    );
    return { tf: sum(tfs), best: edges[tfs.findIndex((tf) => tf > 0)]?.weight ?? 0 };
  });
  const matching = found.filter(({ best }) => best > 0 && best >= idfFrom).length;
  const scale = boost * 2.2 * Math.log(1 + (records.length - matching + 0.5) / (matching + 0.5));
  const scores = found.map(({ tf, best }) =>
    best > 0 ? scale * best * (floorOf(best) + ((1 - floorOf(best)) * tf) / (tf + 1.2 * best)) : 0,
  );
  return { scores, ceiling: scale * Math.max(...found.map(({ best }) => best)) };
}

function wordClause(records, word, count) {
  const edges = word.edges.map((edge) => ({ ...edge, weight: weightFor(edge.cost) }));
  const top = presenceOf({ edges }, records).best?.weight ?? CLAUSES.sameWord;
  return clause(records, edges, {
    boost: word.repeats * (top < CLAUSES.sameWord ? CLAUSES.lifted / top : 1),
    idfFrom: Math.min(top, CLAUSES.sameWord),
    floorOf: (best) =>
      count > 1 ? 1 / count ** 2 : (edges.find(({ weight }) => weight < best)?.weight ?? 0) / best,
  });
}

/** A clause for steps that follow each other. A step gives the ends of what it finds at a start. */
function sequenceClause(records, steps, weight, floor) {
  const spans = (words, start) => [
    ...new Set(steps.reduce((ends, step) => ends.flatMap((at) => step(words, at)), [start])),
  ];
  return clause(records, [{ spans, weight }], { boost: 1, idfFrom: 0, floorOf: () => floor });
}

function placeOf({ token, edges, isSmall }, mayGoOn) {
  if (isSmall)
    return (words, at) =>
      (mayGoOn ? words[at]?.startsWith(token) : words[at] === token) ? at + 1 : [];
  const allIn = memoize((words) =>
    edges.filter(isPlaced).flatMap((edge) => occurrences(edge, { words }, edges)),
  );
  return (words, at) => allIn(words).flatMap(({ start, end }) => (start === at ? end : []));
}

function pairClauses(records, { byPlace, count }, withSmall, isOpen) {
  const nearWeight = (words) => 0.1 * (1 + CLAUSES.nearBonus / words ** 2);
  const places = [...byPlace.keys()].filter((at) => !byPlace[at].isSmall);
  const pairs = places.slice(1).map((at, i) => {
    const gap = (_, end) => end + at - places[i] - 1;
    const steps = [placeOf(byPlace[places[i]]), gap, placeOf(byPlace[at])];
    return sequenceClause(records, steps, nearWeight(count), 0);
  });
  const groups = [...byPlace.keys()].flatMap((at) => {
    if (!withSmall || at === 0 || byPlace[at].isSmall === byPlace[at - 1].isSmall) return [];
    const steps = [
      placeOf(byPlace[at - 1]),
      placeOf(byPlace[at], isOpen && at === byPlace.length - 1),
    ];
    return sequenceClause(records, steps, nearWeight(byPlace.length), 0);
  });
  return [...pairs, ...groups];
}

/** For each place in the phrase, the edges that count for the signals. */
function linksOf(records, { byPlace }) {
  const isAlone = byPlace.length === 1;
  return byPlace.map((word, at) => {
    const best = word.isSmall ? word.edges[0] : presenceOf(word, records).best;
    return (best ? word.edges : []).flatMap((edge) => {
      const isDoubtful = mayBeChance(edge) && edge.cost > best.cost;
      if (isDoubtful && !(isAlone ? mayBeChance(best) : isPlaced(edge))) return [];
      const covered = byPlace.slice(edge.from, edge.from + edge.width);
      const isRelated = isAlone && edge.kind === 'inflection' && best.kind === 'typed';
      const spansIn = (text, record) => {
        if (!edge.placed) return occurrences(edge, text, word.isSmall ? [edge] : word.edges);
        return having([record], [edge]).length > 0 ? occurrences({ spans: edge.placed }, text) : [];
      };
      return {
        width: covered.every((own, i) => own === byPlace[at + i]) ? edge.width : 0,
        quality: qualityFor(edge.cost - best.cost),
        isSameWord: ['typed', 'inflection'].includes(edge.kind),
        isComplete: !edge.isPartial && !isRelated,
        isDoubtful,
        spansIn,
      };
    });
  });
}

function signalUnits(record, { byPlace, searched, together }, links, { hasQuotation, withSmall }) {
  const fieldUnits = (text, [from, to], shares, at, end, fit) => {
    if (at === to) {
      const worth = fit.quality * text.prominence ** FIELDS.prominence;
      const covered = end / text.words.length;
      if (fit.isComplete && covered === 1) return UNITS.whole * shares.whole * worth;
      const trust = fit.isDoubtful ? Math.min(1, covered / FIELDS.doubtfulCoverage) : 1;
      return UNITS.start * shares.start * worth * trust * (1 - FIELDS.coverage * (1 - covered));
    }
    const goOn = (...next) => fieldUnits(text, [from, to], shares, ...next);
    const ways = links[at].flatMap((link) =>
      (link.width > 0 && at + link.width <= to ? link.spansIn(text, record) : [])
        .filter(({ start }) => start === end)
        .map((span) =>
          goOn(at + link.width, span.end, {
            quality: fit.quality * link.quality,
            isComplete: fit.isComplete && link.isComplete,
            isDoubtful: fit.isDoubtful || link.isDoubtful,
          }),
        ),
    );
    if (byPlace[at].isSmall && at > from && at < to - 1)
      ways.push(goOn(at + 1, end, { ...fit, quality: fit.quality * qualityFor(COSTS.omitted) }));
    return Math.max(0, ...ways);
  };
  const bestField = (span, shares) => {
    const fit = { quality: 1, isComplete: true };
    const units = record.texts.map((text) => fieldUnits(text, span, shares, span[0], 0, fit));
    return hasQuotation ? 0 : Math.max(...units);
  };
  const meanBest = (isSmall) => {
    const bests = links
      .filter((_, at) => byPlace[at].isSmall === isSmall)
      .map((own) =>
        own.flatMap((link) =>
          record.texts
            .filter((text) => link.spansIn(text, record).length > 0)
            .map(({ prominence }) => prominence * (link.isSameWord ? 1 : link.quality)),
        ),
      );
    return sum(bests.map((own) => Math.max(0, ...own))) / bests.length;
  };

  if (together.length === 0) {
    const spans = byPlace.length < 3 ? [] : [0, 1].map((from) => [from, from + byPlace.length - 1]);
    const isShorter = (span) =>
      ![0, searched.length].includes(
        searched.filter((w) => byPlace.slice(...span).includes(w)).length,
      );
    const shares = { whole: qualityFor(COSTS.surplus), start: 0 };
    return sum(spans.filter(isShorter).map((span) => bestField(span, shares)));
  }
  if (searched.length === 0 || !together.includes(record)) return 0;
  return (
    bestField([0, byPlace.length], { whole: 1, start: 1 }) +
    (searched.length > 1 ? UNITS.all + UNITS.wellPlaced * meanBest(false) : 0) +
    (withSmall ? UNITS.small * meanBest(true) : 0)
  );
}

/** `given` is `{ base: { path: text } }`. The answer maps each base that is found to its score. */
export function plainScores(given, weights, { words, quoted = [], negated = [], all = false }) {
  const records = recordsOf(given, weights);
  const hasQuotation = quoted.length > 0;
  const how = { hasQuotation, isOpen: !hasQuotation && negated.length === 0 };
  let phrase = read(records, words, how);
  while (!all && phrase.searched.length > 1) {
    const unfound = phrase.byPlace.findLast(
      (word) => !word.isSmall && !presenceOf(word, records).best,
    );
    if (!unfound) break;
    const kept = phrase.byPlace.filter((word) => word !== unfound).map(({ token }) => token);
    phrase = read(records, kept, how);
  }
  const { byPlace, searched, count, together } = phrase;
  const withSmall = count > 0 && count <= 4 && count < byPlace.length;
  if (withSmall) phrase.guessSmall(together);

  const wordClauses = searched.map((word) => wordClause(records, word, count));
  const quotations = quoted.map((piece) => {
    const steps = piece.map((word) => (text, at) => (text[at] === word ? at + 1 : []));
    return sequenceClause(records, steps, piece.length, CLAUSES.verbatimFloor);
  });
  const clauses = [
    ...wordClauses,
    ...pairClauses(records, phrase, withSmall, how.isOpen),
    ...quotations,
  ];
  const unit = sum(clauses.map(({ ceiling }) => ceiling));
  const links = linksOf(records, phrase);
  const isNegated = (word) =>
    !isStop(word) && negated.some((own) => !isStop(own) && stem(own) === stem(word));

  const scores = new Map();
  records.forEach((record, r) => {
    const own = sum(clauses.map((each) => each.scores[r]));
    const isComplete = [...quotations, ...(all ? wordClauses : [])].every(
      (each) => each.scores[r] > 0,
    );
    if (own === 0 || !isComplete || record.texts.some((text) => text.words.some(isNegated))) return;
    scores.set(
      record.base,
      own + unit * signalUnits(record, phrase, links, { hasQuotation, withSmall }),
    );
  });
  return scores;
}
