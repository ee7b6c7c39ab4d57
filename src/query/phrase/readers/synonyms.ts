import { meantIn } from '../../../analysis/edits';
import { threegram } from '../../../indexers/threegram';
import { wordgroup } from '../../../indexers/wordgroup';
import { COSTS, SLIPS } from '../../ranking/tuning';
import { type Edge, edge, type Reader } from '../edges';
import { type Phrase, uses } from '../phrase';
import { type Entry, keysOf } from '../synonyms';
import { sequenceProbe } from '../token-probes';
import { joined, readTokens } from '../tokens';
import { inflectionCost } from './forms';
import { pairOf } from './joins';
import { slipBudget } from './slips';

/** Finds an entry's synonyms in any form, and whether a text has them joined or apart. */
function* edgesTo(
  { others }: Entry,
  phrase: Phrase,
  from: number,
  rest: Partial<Edge>,
  onTop = 0,
): Iterable<Edge> {
  const { options } = phrase;
  const cost = inflectionCost(phrase) + COSTS.synonym + onTop;
  for (const tokens of others) {
    yield edge('synonym', from, sequenceProbe(tokens, options), cost, rest);
    const letters = joined(tokens);
    if (!letters) continue;
    if (tokens.length > 1) {
      const probe = sequenceProbe(readTokens(letters, options.language), options);
      yield edge('synonym', from, probe, cost, rest);
    } else {
      const { probe, placed } = pairOf(letters);
      yield edge('synonym', from, probe, cost, { ...rest, placed, indexer: wordgroup });
    }
  }
}

/** Words find their synonyms, also while they are unfinished or misspelt. */
export const synonyms: Reader = {
  *edges(phrase, at) {
    const { language, synonyms } = phrase.options;
    const { byKey, widest } = synonyms.in(language);
    for (let width = 1; width <= widest; width++) {
      const run = phrase.run(at, at + width);
      if (!run) return;
      const entries = new Set(keysOf(run, language).flatMap((key) => byKey.get(key) ?? []));
      for (const entry of entries) yield* edgesTo(entry, phrase, at, { width });
    }
  },

  *guesses(phrase, at, when) {
    if (when !== 'unknown') return;
    const { options, words } = phrase;
    const { entries, found, widest } = options.synonyms.in(options.language);
    // The synonyms know what they name, so that is no misspelling.
    const isKnown = found.has(keysOf([words[at]], options.language)[0]);
    const budget = isKnown || !uses(options, threegram) ? 0 : slipBudget(words[at]);
    for (const [from, run] of phrase.runsAround(at, widest)) {
      const typed = run.map(({ token }) => token).join('');
      const misspelling = { typed, costs: SLIPS, budget, unfinished: run.at(-1)!.mayGoOn };
      for (const entry of entries) {
        const meant = meantIn(entry.letters, misspelling);
        if (!meant) continue;
        const isPartial = meant.text !== entry.letters;
        const own = run.length > 1 ? entry.tokens.slice(at - from, at - from + 1) : entry.tokens;
        const spelling = own.map(({ words: [word] }) => word.spelling).join(' ');
        const isMended = meant.cost > 0 && spelling && !spelling.startsWith(words[at].token);
        const rest = { width: run.length, isPartial, correction: isMended ? spelling : undefined };
        yield* edgesTo(entry, phrase, from, rest, meant.cost + (isPartial ? COSTS.unfinished : 0));
      }
    }
  },
};
