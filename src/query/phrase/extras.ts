// The clauses that are no single word: pairs, names, quotations, and the tokens of apps' indexers.

import { fullword } from '../../indexers/fullword';
import { tokensOf } from '../../indexers/registry';
import { wordgroup } from '../../indexers/wordgroup';
import { CLAUSES, costFor, COSTS } from '../ranking/tuning';
import type { AnyProbe } from '../spans/probes';
import { type Edge, edge } from './edges';
import { type Phrase, type PhraseWord, uses } from './phrase';
import { edgeOf, isPair, proposalsAt } from './readers/apps';
import { formsOfPart, type QueryPart } from './syntax';
import { formsOf, sequenceProbe } from './token-probes';
import { isStop, type QueryToken, readTokens } from './tokens';

export interface Extra {
  label: string;
  edges: Edge[];
  /** It is `required` of every result, it `finds` records by itself, or it only `ranks` them, perhaps by a `small` word. */
  role: 'required' | 'finds' | 'ranks' | 'small';
  /** The tokens of the words that it answers too. */
  covers?: string[];
}

const tokensIn = (tokens: QueryToken[]): string[] => tokens.map(({ token }) => token);

/** Each two searched words with as many words between them as the phrase has, and each with a small neighbour. */
function* pairs({ words, options, searchedCount }: Phrase): Iterable<Extra> {
  if (!uses(options, wordgroup)) return;
  // Without `fullword`, a pair is what finds its words.
  const role = uses(options, fullword) ? 'ranks' : 'finds';
  const stepOf = (word: PhraseWord): AnyProbe[] => {
    const { token, isSmall, mayGoOn } = word;
    if (isSmall) return [mayGoOn ? { prefix: token } : { word: token, variants: true }];
    return [{ found: { token } }, ...(role === 'finds' ? formsOf(word, options) : [])];
  };
  // Nearness says much about two words, and little about a pair in a long question.
  const pair = (from: number, to: number, count: number): Pick<Extra, 'label' | 'edges'> => {
    const probe = { sequence: [stepOf(words[from]), stepOf(words[to])], gap: to - from - 1 };
    const cost = costFor(wordgroup.boost! * (1 + CLAUSES.nearBonus / count ** 2));
    return {
      label: `${words[from].token} ${words[to].token}`,
      edges: [edge('near', from, probe, cost)],
    };
  };
  let from = -1;
  for (const [at, word] of words.entries()) {
    if (words[at - 1]?.part === word.part && words[at - 1].isSmall !== word.isSmall)
      yield { ...pair(at - 1, at, words.length), role: 'small' };
    if (word.isSmall) continue;
    if (words[from]?.part === word.part)
      yield { ...pair(from, at, searchedCount), role, covers: tokensIn([words[from], word]) };
    from = at;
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
    const cost = costFor(2 * count * (count / Math.max(count, searchedCount)) ** 2);
    const edges = [
      edge('name', at, { word: name.token }, cost),
      edge('name', at, { word: name.token, variants: true }, cost + COSTS.inflection),
    ];
    yield { label: name.token, edges, role: 'finds' };
  }
}

function* quotations({ options }: Phrase, parts: QueryPart[]): Iterable<Extra> {
  for (const part of parts.filter(({ quoted }) => quoted)) {
    const forms = formsOfPart(part)
      .map(({ text }) => readTokens(text, options.language))
      .filter(({ length }) => length > 0);
    const label = forms.map((tokens) => tokensIn(tokens).join(' ')).join(' OR ');
    const edges = forms.map((own) => edge('phrase', 0, sequenceProbe(own), costFor(own.length)));
    if (edges.length > 0) yield { label, edges, role: 'required' };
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
    const { indexer, builtIn, boost } = registered;
    if (builtIn || indexer.expand) continue;
    const texts = parts.flatMap(({ text }) => (indexer.reads === 'words' ? wordsIn(text) : text));
    for (const text of texts) {
      for (const { token, pos } of tokensOf(registered, text, options.language)) {
        const edges = [edge('token', 0, { token }, costFor(boost), { indexer })];
        yield { label: token, edges, role: 'finds', covers: wordsIn(unbrokenAround(text, pos)) };
      }
    }
  }
}

function* appPairs(phrase: Phrase): Iterable<Extra> {
  for (const at of phrase.words.keys()) {
    for (const proposal of proposalsAt(phrase, at).filter(isPair)) {
      const covers = [proposal.word.token, proposal.word.next!.token];
      yield { label: covers.join(' '), edges: [edgeOf(proposal, at)], role: 'finds', covers };
    }
  }
}

export function extrasOf(phrase: Phrase, parts: QueryPart[]): Extra[] {
  const wanted = phrase.options.exact ? [] : parts.filter(({ negated }) => !negated);
  const ofApps = [...appPairs(phrase), ...appTokens(phrase, wanted.flatMap(formsOfPart))];
  return [...pairs(phrase), ...names(phrase), ...ofApps, ...quotations(phrase, wanted)];
}
