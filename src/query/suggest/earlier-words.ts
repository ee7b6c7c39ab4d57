import type { Lexicon } from '../lexicon/lexicon';
import { readWords } from '../lexicon/resolve';
import type { Clause } from '../match/clause';
import { edge } from '../phrase/edges';
import { Phrase, type ReadOptions, tokensOfParts } from '../phrase/phrase';
import { parsePhrase } from '../phrase/syntax';
import { sequenceProbe } from '../phrase/token-probes';
import { isStop } from '../phrase/tokens';
import { traitsOf } from '../ranking/kinds';
import { MOST_WORDS } from '../ranking/tuning';

/** What stands before the word that is being typed. A word that no record has is in neither list. */
export interface EarlierWords {
  /** With its typos mended. */
  text: string;
  /** A clause for each word, as it was typed if any record has it so. */
  strict: Clause[];
  /** A clause for each word but the stop words, in all its forms or else as its likeliest guess. */
  loose: Clause[];
}

/** `shown` has the operators too, where `text` has spaces. */
export async function readEarlierWords(
  text: string,
  shown: string,
  options: ReadOptions,
  lexicon: Lexicon,
): Promise<EarlierWords> {
  const parts = parsePhrase(text, false).filter(({ negated }) => !negated);
  const tokens = tokensOfParts(parts, options.language).slice(-MOST_WORDS.doubted);
  const earlier: EarlierWords = { text: shown, strict: [], loose: [] };
  // From the end, so that a correction moves no offset that is still needed.
  for (const token of tokens.reverse()) {
    const part = { ...token.part, quoted: false };
    const phrase = new Phrase([{ ...token, part }], options, { isFinished: true });
    const [word] = (await readWords(phrase, lexicon)).searched;
    const { best, ownSupport } = await word.presence();
    if (!best || (isStop(token) && ownSupport === 0)) continue;
    if (best.correction) {
      const [from, to] = [part.start + token.pos, part.start + token.end];
      earlier.text = earlier.text.slice(0, from) + best.correction + earlier.text.slice(to);
    }
    const own = word.edges.filter(({ kind }) => traitsOf(kind).isSameWord);
    const guessed = { ...best, probe: best.placed ?? best.probe };
    const loose = lexicon.clause(token.token, ownSupport > 0 ? own : [guessed]);
    const typed = [edge('typed', 0, sequenceProbe([token]))];
    earlier.strict.unshift(
      (await lexicon.isPresent(typed)) ? lexicon.clause(token.token, typed) : loose,
    );
    if (!isStop(token)) earlier.loose.unshift(loose);
  }
  return earlier;
}
