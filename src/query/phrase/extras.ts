// The clauses that are no single word: pairs, names, quotations, and the tokens of apps' indexers.

import { fullword } from '../../indexers/fullword';
import { tokensOf } from '../../indexers/registry';
import { wordgroup } from '../../indexers/wordgroup';
import type { MatchKind } from '../../types';
import { traitsOf } from '../ranking/kinds';
import { CLAUSES, COSTS, MOST_WORDS } from '../ranking/tuning';
import type { AnyProbe } from '../spans/probes';
import { edge, type Find } from './edges';
import { type Phrase, type PhraseWord, uses } from './phrase';
import { isPair, proposalsAt } from './readers/apps';
import { formsOfPart, type QueryPart } from './syntax';
import { formsOf, sequenceProbe } from './token-probes';
import { isStop, type QueryToken, readTokens } from './tokens';

export interface Extra {
  label: string;
  /** Any of these answers it. One with a cost weighs less. */
  finds: (Find & { cost?: number })[];
  weight: number;
  /** The share of its full score that one match is sure of; see `saturate`. */
  floor: number;
  /** It is `required` of every result, it `finds` records by itself, or it only `ranks` what the words find. */
  role: 'required' | 'finds' | 'ranks';
  /** The tokens of the words that it answers too. */
  covers: string[];
}

const tokensIn = (tokens: QueryToken[]): string[] => tokens.map(({ token }) => token);

function extra(label: string, kind: MatchKind, probe: AnyProbe, rest: Partial<Extra>): Extra {
  const finds = [{ kind, probe, indexer: traitsOf(kind).indexer }];
  return { label, finds, weight: 1, floor: 0, role: 'finds', covers: [], ...rest };
}

/** Nearness says much about two words, and little about a pair in a long question. */
const nearWeight = (words: number): number =>
  wordgroup.boost! * (1 + CLAUSES.nearBonus / words ** 2);

/** Each two searched words, with as many words between them as the phrase has. */
function* pairs(phrase: Phrase): Iterable<Extra> {
  const { words, options } = phrase;
  if (!uses(options, wordgroup)) return;
  // Without `fullword`, a pair is what finds its words.
  const role = uses(options, fullword) ? 'ranks' : 'finds';
  const stepOf = (word: PhraseWord): AnyProbe[] => [
    { found: { token: word.token } },
    ...(role === 'finds' ? formsOf(word, options) : []),
  ];
  const weight = nearWeight(phrase.searchedCount);
  let from = -1;
  for (const [at, word] of words.entries()) {
    if (word.isSmall) continue;
    if (words[from]?.part === word.part) {
      const covers = tokensIn([words[from], word]);
      const probe = { sequence: [stepOf(words[from]), stepOf(word)], gap: at - from - 1 };
      yield extra(covers.join(' '), 'near', probe, { weight, role, covers });
    }
    from = at;
  }
}

/** Each small word, with the words from it to a searched one: the nearest before it, or else the first after it. */
export function* smallPairs(
  phrase: Phrase,
  probesOf: (small: PhraseWord) => AnyProbe[],
): Iterable<Extra> {
  const { words, options } = phrase;
  if (!uses(options, wordgroup)) return;
  for (const [at, { isSmall, part }] of words.entries()) {
    if (!isSmall) continue;
    const isAnchor = (word: PhraseWord): boolean => !word.isSmall && word.part === part;
    const before = words.slice(0, at).findLastIndex(isAnchor);
    const anchor = before < 0 ? words.findIndex(isAnchor) : before;
    if (anchor < 0 || Math.abs(anchor - at) > MOST_WORDS.toSmall) continue;
    const group = words.slice(Math.min(anchor, at), Math.max(anchor, at) + 1);
    const sequence = group.map((word) =>
      word.isSmall ? probesOf(word) : [{ found: { token: word.token } }],
    );
    const weight = nearWeight(words.length);
    yield extra(tokensIn(group).join(' '), 'near', { sequence }, { weight, role: 'ranks' });
  }
}

/** A phrase that is one name finds that name first; in a long question a hyphen means little. */
function* names({ tokens, words, searchedCount, options }: Phrase): Iterable<Extra> {
  if (!uses(options, fullword)) return;
  for (const [at, { name, part }] of tokens.entries()) {
    if (!name || part.negated) continue;
    const own = tokens.slice(Math.max(0, at + 1 - name.width), at + 1);
    const searched = own.filter((token) => !isStop(token)).length;
    if (searched === 0 && (options.exact || searchedCount < words.length)) continue;
    const count = Math.max(1, searched);
    const weight = 2 * count * (count / Math.max(count, searchedCount)) ** 2;
    const probe = { word: name.token };
    const finds = [
      edge('name', at, probe, 0),
      edge('name', at, { ...probe, variants: true }, COSTS.inflection),
    ];
    yield extra(name.token, 'name', probe, { finds, weight, floor: CLAUSES.verbatimFloor });
  }
}

function* quotations({ options }: Phrase, parts: QueryPart[]): Iterable<Extra> {
  for (const part of parts.filter(({ quoted }) => quoted)) {
    const forms = formsOfPart(part)
      .map(({ text }) => readTokens(text, options.language))
      .filter(({ length }) => length > 0);
    if (forms.length === 0) continue;
    yield {
      label: forms.map((tokens) => tokensIn(tokens).join(' ')).join(' OR '),
      finds: forms.map((tokens) => edge('phrase', 0, sequenceProbe(tokens), 0)),
      weight: Math.min(...forms.map(({ length }) => length)),
      floor: CLAUSES.verbatimFloor,
      role: 'required',
      covers: [],
    };
  }
}

/** The characters around an offset, as far as white space on each side. */
function unbrokenAround(text: string, offset: number): string {
  let start = Math.min(offset, text.length);
  while (start > 0 && !/\s/.test(text[start - 1])) start--;
  return /\S*/.exec(text.slice(start))![0];
}

/** An app's indexer without `expand` cuts the phrase as it cuts texts. */
function* appTokens({ options }: Phrase, parts: QueryPart[]): Iterable<Extra> {
  const wordsIn = (text: string): string[] => tokensIn(readTokens(text, options.language));
  for (const registered of options.indexers) {
    const { indexer, builtIn, boost: weight } = registered;
    if (builtIn || indexer.expand) continue;
    const texts = parts.flatMap(({ text }) => (indexer.reads === 'words' ? wordsIn(text) : text));
    for (const text of texts) {
      for (const { token, pos } of tokensOf(registered, text, options.language)) {
        const finds: Find[] = [{ kind: 'token', probe: { token }, indexer }];
        const covers = wordsIn(unbrokenAround(text, pos));
        yield { label: token, finds, weight, floor: 0, role: 'finds', covers };
      }
    }
  }
}

function* appPairs(phrase: Phrase): Iterable<Extra> {
  for (const at of phrase.words.keys()) {
    for (const { kind, probe, weight, word, indexer } of proposalsAt(phrase, at).filter(isPair)) {
      const covers = [word.token, word.next!.token];
      const finds = [{ kind, probe, indexer: indexer.indexer }];
      yield { label: covers.join(' '), finds, weight, floor: 0, role: 'finds', covers };
    }
  }
}

export function* extrasOf(phrase: Phrase, parts: QueryPart[]): Iterable<Extra> {
  yield* pairs(phrase);
  yield* appPairs(phrase);
  yield* names(phrase);
  if (phrase.options.exact) return;
  const wanted = parts.filter(({ negated }) => !negated);
  yield* appTokens(phrase, wanted.flatMap(formsOfPart));
  yield* quotations(phrase, wanted);
}
