import type { Pacer } from '../../async/pacer';
import { findIndexer, tokensOf } from '../../indexers/registry';
import { nearWeight, wordgroup } from '../../indexers/wordgroup';
import type { MatchKind } from '../../types';
import type { Probe, QueryWord } from '../../types/indexer';
import type { Literal } from '../match/conditions';
import type { QueryPart } from '../phrase/syntax';
import { type Name, readTokens } from '../phrase/tokens';
import type { Request } from '../request/request';
import { sequenceProbe } from '../parse/token-probes';
import { expansionsOf } from './expansions';
import type { WordDraft } from './guesses';
import type { Proposal } from './index-lookup';
import { negationProbes } from './negation';
import type { Proposers } from './proposers';
import type { Reading, Run, WordReader } from './query-words';
import { groupsWithSmallWords, isSmall, probeOfGroup } from './small-words';
import { SynonymProposer } from './synonyms/synonym-proposer';

/** A clause that is no single word: a pair, a name, a quotation or a token of an app's indexer. */
export interface ExtraDraft {
  label: string;
  proposal: Proposal;
  repeats: number;
  /** The share of its full score that one match is sure of; see `saturate` in `score/bm25.ts`. */
  floor: number;
  /** Whether every result must have it. */
  required: boolean;
  /** The tokens of the words that it answers too, for `match: 'all'`. */
  covers: string[];
}

/** The only kinds of match that a search with `exact` uses. */
const EXACT_KINDS: MatchKind[] = ['typed', 'inflection', 'near'];
/** A name or a quotation earns this share of its weight by being there at all. */
const VERBATIM_FLOOR = 0.5;

function newWordDraft(word: QueryWord): WordDraft {
  return { word, repeats: 0, proposals: [], typos: [], guesses: [], looseSynonyms: () => [] };
}

/** All that a phrase looks for, before the index is asked. What the phrase repeats is here once. */
export class Draft {
  readonly words = new Map<string, WordDraft>();
  readonly extras = new Map<string, ExtraDraft>();
  readonly negations = new Map<string, Probe>();
  readonly literals: Literal[] = [];
  private readonly exact: boolean;
  private readonly proposers: Proposers;
  private readonly reader: WordReader;
  /**
   * The joined forms that repeats of a word have added, so that later repeats do not add them again.
   */
  private readonly joins = new Set<string>();

  constructor({ exact }: Request, proposers: Proposers, reader: WordReader) {
    this.exact = exact;
    this.proposers = proposers;
    this.reader = reader;
  }

  async add({ words, runs, names }: Reading, parts: QueryPart[], pacer: Pacer): Promise<void> {
    const each = <T>(items: T[], add: (item: T) => void): Promise<void> =>
      pacer.inSteps(items.length, 1, (i) => add(items[i]));
    await each(words, (word) => this.addWord(word));
    if (this.proposers.indexers.includes(this.proposers.fullword)) {
      if (!this.exact) for (const run of runs) this.addSynonyms(run, words.length);
      for (const name of names) this.addName(name, words.length);
    }
    await each(parts, (part) => this.addPart(part));
  }

  /** The clauses for stop words that stand beside searched ones. */
  addSmallWords({ runs }: Reading): void {
    const indexer = findIndexer(this.proposers.indexers, wordgroup);
    if (!indexer) return;
    for (const run of runs) {
      const weight = nearWeight(run.words.length);
      for (const group of groupsWithSmallWords(run.words)) {
        const label = group.map(({ token }) => token).join(' ');
        const proposal: Proposal = { indexer, kind: 'near', probe: probeOfGroup(group), weight };
        this.addExtra(`small ${label}`, { label, proposal });
      }
    }
  }

  private addWord(word: QueryWord): void {
    const draft = this.words.get(word.token) ?? newWordDraft(word);
    this.words.set(word.token, draft);
    draft.repeats++;
    for (const indexer of this.proposers.indexers) {
      for (const { kind, probe, weight, withNext, distance, when } of expansionsOf(indexer, word)) {
        if (this.exact && (when || !EXACT_KINDS.includes(kind))) continue;
        const proposal = { indexer, kind, probe, weight, distance, when };
        if (withNext && word.next) this.addPair(word, word.next, proposal);
        else if (draft.repeats > 1 && !this.addsToRepeat(word, proposal)) continue;
        else if (when) draft.guesses.push(proposal);
        else if (kind === 'typo') draft.typos.push(proposal);
        else draft.proposals.push(proposal);
      }
    }
  }

  /** A repeat of a word adds only what depends on its place: its completions and its neighbours. */
  private addsToRepeat(word: QueryWord, { kind, probe, when }: Proposal): boolean {
    if (when) return word.last;
    if (kind === 'completion') return word.last;
    if (kind !== 'joined' || 'token' in probe) return false;
    const key = `${word.token} ${JSON.stringify(probe)}`;
    if (this.joins.has(key)) return false;
    this.joins.add(key);
    return true;
  }

  private addPair(word: QueryWord, next: QueryWord, proposal: Proposal): void {
    const covers = [word.token, next.token];
    const label = covers.join(' ');
    this.addExtra(`${proposal.indexer.name} ${word.gap} ${label}`, { label, proposal, covers });
  }

  private addExtra(
    key: string,
    extra: Pick<ExtraDraft, 'label' | 'proposal'> & Partial<ExtraDraft>,
  ): void {
    const { label, proposal, floor = 0, required = false, covers = [] } = extra;
    const known = this.extras.get(key);
    if (known) known.repeats++;
    else this.extras.set(key, { label, proposal, repeats: 1, floor, required, covers });
  }

  private addSynonyms(run: Run, wordCount: number): void {
    const proposer = new SynonymProposer(this.proposers, this.reader, wordCount);
    for (const [word, proposals] of proposer.exactIn(run)) {
      this.words.get(word.token)!.proposals.push(...proposals);
    }
    for (const [at, word] of run.words.entries()) {
      if (!isSmall(word))
        this.words.get(word.token)!.looseSynonyms = () => proposer.looseAt(run, at);
    }
  }

  /** A phrase that is one name finds that name first; in a long question a hyphen means little. */
  private addName({ token, span, onlyStopWords }: Name, wordCount: number): void {
    if (this.exact && onlyStopWords) return;
    const weight = 2 * span * (span / Math.max(span, wordCount)) ** 2;
    const indexer = this.proposers.fullword;
    const proposal: Proposal = { indexer, kind: 'name', probe: { word: token }, weight };
    this.addExtra(`name ${token}`, { label: token, proposal, floor: VERBATIM_FLOOR });
  }

  private addPart({ text, quoted, negated }: QueryPart): void {
    if (!negated && !this.exact) this.addIndexerTokens(text);
    if (quoted && this.exact) this.literals.push({ text, negated });
    else if (negated) this.addNegation(text, quoted);
    else if (quoted) this.addQuotation(text);
  }

  private addNegation(text: string, quoted: boolean): void {
    const { tokens } = readTokens(text, this.reader.language);
    if (tokens.length === 0) return;
    for (const probe of negationProbes(tokens, quoted, this.exact, this.reader)) {
      this.negations.set(JSON.stringify(probe), probe);
    }
  }

  private addQuotation(text: string): void {
    const { tokens } = readTokens(text, this.reader.language);
    if (tokens.length === 0) return;
    const probe = sequenceProbe(tokens);
    this.addExtra(`phrase ${JSON.stringify(probe)}`, {
      label: tokens.map(({ token }) => token).join(' '),
      proposal: { indexer: this.proposers.fullword, kind: 'phrase', probe, weight: tokens.length },
      floor: VERBATIM_FLOOR,
      required: true,
    });
  }

  /** An indexer without a query-side hook cuts the phrase as it cuts texts. */
  private addIndexerTokens(text: string): void {
    const { language } = this.reader;
    const wordsIn = (input: string): string[] =>
      readTokens(input, language).tokens.map(({ token }) => token);
    for (const indexer of this.proposers.indexers.filter(({ indexer }) => !indexer.expand)) {
      for (const input of indexer.indexer.reads === 'words' ? wordsIn(text) : [text]) {
        for (const { token, pos } of tokensOf(indexer, input, language)) {
          this.addExtra(`token ${indexer.name} ${token}`, {
            label: token,
            proposal: { indexer, kind: 'token', probe: { token } },
            covers: wordsIn(unbrokenAround(input, pos)),
          });
        }
      }
    }
  }
}

/** The characters around an offset, as far as white space on each side. */
function unbrokenAround(text: string, offset: number): string {
  let start = Math.min(offset, text.length);
  while (start > 0 && !/\s/.test(text[start - 1])) start--;
  return /\S*/.exec(text.slice(start))![0];
}
