import type { Probe } from '../../types/indexer';
import { TopHeap } from '../collect/top-heap';
import type { SearchContext } from '../context/search-context';
import { choose } from '../lexicon/evidence';
import type { Lexicon } from '../lexicon/lexicon';
import type { Clause } from '../match/clause';
import { Conjunction } from '../match/conjunction';
import { type Edge, edge } from '../phrase/edges';
import { guessesFor } from '../phrase/graph';
import { Phrase, type ReadOptions, tokensOfParts, type TypedToken } from '../phrase/phrase';
import { halfTyped } from '../phrase/readers/beginnings';
import { Synonyms } from '../phrase/synonyms';
import { typedProbe } from '../phrase/token-probes';
import { isInvisible, isUnspaced } from '../phrase/tokens';
import type { SuggestRequest } from '../request/request';
import { beginReading, type PlanSettings } from '../search';
import { type EarlierWords, readEarlierWords } from './earlier-words';
import { nextLetters } from './next-letters';
import { nextWords } from './next-words';
import {
  commonestFirst,
  commonestSpelling,
  countWords,
  wholeFirst,
  type WordCount,
} from './word-counts';

const NO_SYNONYMS = new Synonyms();

/** One way to find what the last word may become. */
type Attempt = () => Promise<string[]>;

async function commonest(prefix: string, limit: number, context: SearchContext): Promise<string[]> {
  const top = new TopHeap<WordCount>(limit, (a, b) => wholeFirst(a, b) || commonestFirst(a, b));
  await countWords(context.segments, { prefix, stopWords: true }, top);
  return top.takeLast().map(commonestSpelling);
}

/** From the closest reading of the phrase to the loosest. */
function attemptsFor(
  last: TypedToken,
  { strict, loose }: EarlierWords,
  limit: number,
  options: ReadOptions,
  lexicon: Lexicon,
): Attempt[] {
  const { context } = lexicon;
  const { token } = last;
  const edgesOf = (probes: Probe[]): Edge[] => probes.map((probe) => edge('typed', 0, probe, 0));
  if (isUnspaced(last)) {
    const run = lexicon.clause(token, edgesOf([typedProbe(last, options), ...halfTyped(last)]));
    return [strict, loose].map((earlier) => () => nextLetters(earlier, run, context));
  }
  const after = async (earlier: Clause[], edges: Edge[]): Promise<string[]> => {
    const words = await nextWords(earlier, lexicon.clause(token, edges), context);
    return words.slice(0, limit).map(commonestSpelling);
  };
  const completions = edgesOf([{ prefix: token }]);
  const asTyped =
    strict.length > 0
      ? [strict, loose].map((earlier) => () => after(earlier, completions))
      : [() => commonest(token, limit, context)];
  const mended = async (): Promise<string[]> => {
    const guesses = guessesFor(new Phrase([last], options), 0, 'unknown');
    const misspelt = guesses.filter(({ meantIn, isPartial }) => meantIn && isPartial);
    return after(loose, await choose(misspelt, lexicon, { among: new Conjunction(loose) }));
  };
  return [...asTyped, mended];
}

/** The phrase with its last word completed. */
export async function suggest(
  { phrase, typed = phrase, limit }: SuggestRequest,
  settings: PlanSettings,
  context: SearchContext,
): Promise<string[]> {
  // A suggestion is a word of the texts, whatever apps' indexers and the synonyms would find.
  const indexers = settings.indexers.filter(({ builtIn }) => builtIn);
  const own = { ...settings, indexers: [settings.fullword, ...indexers], synonyms: NO_SYNONYMS };
  const { options, lexicon } = beginReading({ exact: false }, own, context);
  const whole = { text: phrase, start: 0, quoted: false, negated: false };
  const last = tokensOfParts([whole], options.language).at(-1);
  if (!last || !/[\p{L}\p{N}]/u.test(last.token)) return [];
  // A space or a sign after the last word shows that it is finished.
  if (!isInvisible(phrase.slice(last.end))) return [];
  const [words, shown] = [phrase, typed].map((text) => text.slice(0, last.pos));
  const earlier = await readEarlierWords(words, shown, options, lexicon);
  for (const attempt of attemptsFor(last, earlier, limit, options, lexicon)) {
    const endings = await attempt();
    if (endings.length > 0) return endings.slice(0, limit).map((ending) => earlier.text + ending);
  }
  return [];
}
