import { fold, spell } from '../../analysis/fold';
import type { Language } from '../../analysis/languages';
import { inflectionWeight } from '../../indexers/fullword';
import type { QueryWord } from '../../indexers/indexer';
import { type Registered, tokensOf } from '../../indexers/registry';
import type { Correction, MatchKind } from '../../model/types';
import { type Clause, makeClause, makeMatch, type Match } from '../match/clause';
import { expansionsOf } from './expansions';
import { negationProbes } from './negation';
import { parsePhrase, type QueryPart } from '../parse/query-parts';
import { type Reading, WordReader } from './query-words';
import type { Request } from '../parse/request';
import type { Resolver } from '../resolver';
import type { Synonyms } from './synonyms';
import { type Name, readUnits, sequenceOf } from '../parse/query-tokens';
import { resolveWords, type WordEntry } from './word-clause';

/** What a search looks for, with the places where it occurs. */
export interface Plan {
  clauses: Clause[];
  /** A result has a match of each of these sets ... */
  required: Match[][];
  /** ... and none of these. */
  excluded: Match[];
  /** For `exact`: folded pieces of text that a result has, and has not. */
  literals: { text: string; negated: boolean }[];
  corrections: Correction[];
}

export interface PlanContext {
  request: Request;
  resolver: Resolver;
  language: Language;
  synonyms: Synonyms;
  /** The indexers of this search. `fullword` need not be among them. */
  indexers: Registered[];
  fullword: Registered;
}

const EXACT_KINDS: MatchKind[] = ['typed', 'inflection', 'near'];
const SYNONYM_WEIGHT = 0.9;

export const literal = (text: string): string => fold(spell(text, 'none'));

class Planner {
  private readonly context: PlanContext;
  private readonly reader: WordReader;
  private readonly plan: Plan = {
    clauses: [],
    required: [],
    excluded: [],
    literals: [],
    corrections: [],
  };
  /** One clause for each distinct word, however often the phrase repeats it. */
  private readonly words = new Map<string, WordEntry>();
  /** The other clauses, which may build on the words'. */
  private readonly extras = new Map<string, Clause>();
  /** Matches of those that also answer words, for `match: 'all'`. */
  private readonly covering: { match: Match; tokens: string[] }[] = [];
  private readonly seen = new Set<string>();

  constructor(context: PlanContext) {
    this.context = context;
    this.reader = new WordReader(
      context.request,
      context.language,
      context.resolver,
      context.fullword,
    );
  }

  async make(): Promise<Plan> {
    const { request, resolver, indexers } = this.context;
    if (indexers.length === 0) return this.plan;
    const pieces = parsePhrase(request.phrase, request.exact);
    const withFullword = indexers.includes(this.context.fullword);
    const reading = await this.reader.read(pieces, withFullword);

    for (const word of reading.words) this.addWord(word);
    if (withFullword && !request.exact) this.addSynonyms(reading);
    if (withFullword) for (const name of reading.names) this.addName(name, reading.words.length);
    for (const piece of pieces) this.addPiece(piece);

    const wordClauses = Array.from(this.words.values(), ({ clause }) => clause);
    this.plan.corrections = await resolveWords(
      [...this.words.values()],
      reading.words.length,
      resolver,
    );
    const negations = this.plan.excluded.map((match) => makeClause('', [match]));
    await resolver.resolve([...this.extras.values(), ...negations]);

    this.plan.clauses = [...wordClauses, ...this.extras.values()];
    for (const { match, tokens } of this.covering)
      for (const token of tokens) this.words.get(token)?.also.push(match);
    for (const { clause, also } of request.all ? this.words.values() : []) {
      this.plan.required.push([...clause.matches, ...also]);
    }
    return this.plan;
  }

  private addWord(word: QueryWord): void {
    const { indexers, request, resolver } = this.context;
    let entry = this.words.get(word.token);
    if (entry) entry.clause.factor++;
    else
      this.words.set(
        word.token,
        (entry = { word, clause: makeClause(word.token), typos: [], also: [] }),
      );
    resolver.clauseOf.set(word, entry.clause);

    for (const indexer of indexers.filter(({ indexer }) => indexer.expand)) {
      for (const expansion of expansionsOf(indexer, word)) {
        const { kind, probe, weight, withNext } = expansion;
        if (request.exact && !EXACT_KINDS.includes(kind)) continue;
        const match = makeMatch(indexer, kind, probe, weight);
        if (withNext && word.next) this.addPair(word, match);
        else if (entry.word !== word && !this.isNew(word, match)) continue;
        else if (kind === 'typo') entry.typos.push({ ...expansion, indexer });
        else entry.clause.matches.push(match);
      }
    }
  }

  /** A repeat of a word adds only what depends on its place: its completions and its neighbours. */
  private isNew(word: QueryWord, { kind, probe }: Match): boolean {
    if (kind === 'completion') return word.last;
    const key =
      kind === 'joined' && !('token' in probe) && `${word.token} ${JSON.stringify(probe)}`;
    return key !== false && !this.seen.has(key) && Boolean(this.seen.add(key));
  }

  private addPair(word: QueryWord, match: Match): void {
    const next = word.next!;
    const label = `${word.token} ${next.token}`;
    if (!this.addExtra(`${match.indexer.name} ${word.gap} ${label}`, label, match)) return;
    this.covering.push({ match, tokens: [word.token, next.token] });
  }

  /** Whether it is new; a repeat counts the first again. */
  private addExtra(key: string, label: string, match: Match): boolean {
    const clause = this.extras.get(key);
    if (clause) clause.factor++;
    else this.extras.set(key, makeClause(label, [match]));
    return !clause;
  }

  private addSynonyms({ runs, words: { length } }: Reading): void {
    const { synonyms, fullword: indexer, resolver } = this.context;
    const weight = inflectionWeight(length) * SYNONYM_WEIGHT;
    for (const { units, words } of runs) {
      for (const { from, to, others } of synonyms.usesIn(units, this.reader.language)) {
        const probes = others.map((other) =>
          sequenceOf(other, (unit) => this.reader.inflections(unit)),
        );
        for (const word of words.slice(from, to)) {
          if (word)
            resolver.clauseOf
              .get(word)!
              .matches.push(...probes.map((p) => makeMatch(indexer, 'synonym', p, weight)));
        }
      }
    }
  }

  /** A phrase that is one name finds that name first; in a long question a hyphen means little. */
  private addName({ token, span, onlyStopWords }: Name, wordCount: number): void {
    const { request, fullword: indexer } = this.context;
    if (request.exact && onlyStopWords) return;
    const weight = 2 * span * (span / Math.max(span, wordCount)) ** 2;
    this.addExtra(`name ${token}`, token, {
      ...makeMatch(indexer, 'name', { word: token }, weight),
      floor: 0.5,
    });
  }

  private addPiece(piece: QueryPart): void {
    const { request, fullword: indexer } = this.context;
    const { text, quoted, negated } = piece;
    if (!negated && !request.exact) this.addTokens(text);
    if (quoted && request.exact) {
      this.plan.literals.push({ text: literal(text), negated });
      return;
    }
    const { units } = quoted || negated ? readUnits(text, this.reader.language) : { units: [] };
    if (units.length === 0) return;
    if (!negated) {
      const match = {
        ...makeMatch(indexer, 'phrase', sequenceOf(units), units.length),
        floor: 0.5,
      };
      const label = units.map(({ token }) => token).join(' ');
      if (this.addExtra(`phrase ${JSON.stringify(match.probe)}`, label, match))
        this.plan.required.push([match]);
      return;
    }
    const probes = negationProbes(units, quoted, request.exact, this.reader);
    this.plan.excluded.push(...probes.map((probe) => makeMatch(indexer, 'phrase', probe)));
  }

  /** An indexer without a query-side hook cuts the phrase as it cuts texts. */
  private addTokens(text: string): void {
    const { language } = this.reader;
    for (const indexer of this.context.indexers.filter(({ indexer }) => !indexer.expand)) {
      const byWords = indexer.indexer.reads === 'words';
      const texts = byWords ? readUnits(text, language).units.map(({ token }) => token) : [text];
      for (const input of texts) {
        for (const { token, pos } of tokensOf(indexer, input, language)) {
          const match = makeMatch(indexer, 'token', { token });
          if (!this.addExtra(`token ${indexer.name} ${token}`, token, match)) continue;
          const around = input.slice(0, pos).search(/\S*$/);
          const chunk = /\S*/.exec(input.slice(around))![0];
          this.covering.push({
            match,
            tokens: readUnits(chunk, language).units.map((unit) => unit.token),
          });
        }
      }
    }
  }
}

export function planSearch(context: PlanContext): Promise<Plan> {
  return new Planner(context).make();
}
