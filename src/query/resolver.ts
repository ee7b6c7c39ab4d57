import type { Word } from '../analysis/word';
import type { Reader } from '../index/pages/reader';
import { decodeList } from '../index/encoding/token-table';
import type { Probe, QueryWord } from '../indexers/indexer';
import type { Registered } from '../indexers/registry';
import { type Clause, type Match, placesWord } from './match/clause';
import type { LongLists } from './long-lists';
import { following, type Occurrences, readOccurrences } from './occurrences';
import { isUsable, type Source } from './source';
import { isTermProbe, tableOf, type TermProbe, termsOf } from './terms';

/** A term of the index, and in how many documents a search may use it. */
export interface UsableTerm {
  word: Word;
  documents: number;
}

const CHECKED_AT_ONCE = 1024;

/** Takes a term for a match; false if an earlier match has it. */
type Taken = (term: number) => boolean;

let takers = new Float64Array(0);
let taker = 0;

/** A beginning can stand for thousands of terms, too many for a `Set`. Good until the next call. */
function termsTaken({ vocabulary }: Source): Taken {
  if (takers.length < vocabulary.header.terms) takers = new Float64Array(vocabulary.header.terms);
  const own = ++taker;
  return (term) => takers[term] !== (takers[term] = own);
}

/** Looks probes up in every source of a search. */
export class Resolver {
  readonly sources: Source[];
  /** The clause of each word of the phrase, for `{ found }` probes. */
  readonly clauseOf = new Map<QueryWord, Clause>();
  private readonly reader: Reader;
  private readonly longLists: LongLists;

  constructor(reader: Reader, sources: Source[], longLists: LongLists) {
    this.reader = reader;
    this.sources = sources;
    this.longLists = longLists;
  }

  /** Fills in the `lists` of the clauses' matches. With `keep`, long ones are kept and found again. */
  async resolve(clauses: readonly Clause[], keep = true): Promise<void> {
    const { reader, sources, longLists } = this;
    for (const clause of clauses) clause.key = keep ? this.keyOf(clause) : undefined;
    const jobs = clauses.flatMap((clause) => sources.map((_, at) => ({ clause, at })));
    await reader.settleEach(jobs, ({ clause, at }) => {
      const before = reader.scanned;
      const kept = longLists.recall(sources[at], clause);
      const taken = termsTaken(sources[at]);
      const lists =
        kept?.lists ??
        clause.matches.map(({ probe, indexer }) => this.occurrences(at, [probe], indexer, taken));
      clause.matches.forEach((match, m) => (match.lists[at] = lists[m]));
      if (reader.incomplete) reader.scanned = before;
      else if (kept) reader.scanned += kept.postings;
      clause.kept[at] = kept ?? longLists.keep(sources[at], clause, lists, reader.scanned - before);
    });
  }

  /** Undefined if an app's function has a say in it, since that may depend on anything. */
  private keyOf({ label, matches }: Clause): string | undefined {
    let known = true;
    const nameOf = (probe: Probe, indexer: Registered): string => {
      if ('sequence' in probe) {
        return `[${probe.gap} ${probe.sequence.map((step) => step.map((each) => nameOf(each, indexer)).join('|')).join()}]`;
      }
      const other = 'found' in probe && this.clauseOf.get(probe.found)?.key;
      if (other === undefined || ('accept' in probe && !indexer.builtIn)) known = false;
      return other === false ? JSON.stringify(probe) : `(${other})`;
    };
    const names = matches.map(
      ({ kind, probe, indexer }) =>
        `${kind} ${indexer.name} ${indexer.version} ${nameOf(probe, indexer)}`,
    );
    return known ? `${JSON.stringify(label)} ${names.join()}` : undefined;
  }

  /** Whether the match occurs in any text that the search may use. */
  async occurs({ lists }: Match): Promise<boolean> {
    const { pacer } = this.reader;
    for (const [at, source] of this.sources.entries()) {
      for (const { documents } of lists[at]) {
        for (let i = 0; i < documents.length; i++) {
          if (isUsable(source, documents[i])) return true;
          if (i % CHECKED_AT_ONCE === 0 && pacer.due()) await pacer.rest();
        }
      }
    }
    return false;
  }

  /** Those of a probe's terms that pass `wanted` and occur in texts that the search may use. */
  async usableTerms(
    probe: TermProbe,
    indexer: Registered,
    wanted: (word: Word) => boolean = () => true,
  ): Promise<UsableTerm[]> {
    const { reader } = this;
    const found = await reader.settleEach(this.sources, (source) =>
      termsOf(source, probe, indexer).flatMap((term) => {
        const word = source.vocabulary.word(term);
        return wanted(word) ? { source, word, list: readOccurrences(source, [term])[0] } : [];
      }),
    );
    const usable: UsableTerm[] = [];
    for (const {
      source,
      word,
      list: { documents },
    } of found.flat()) {
      let count = 0;
      for (let i = 0; i < documents.length; i++) {
        if ((i === 0 || documents[i] !== documents[i - 1]) && isUsable(source, documents[i]))
          count++;
        if (i % CHECKED_AT_ONCE === 0 && reader.pacer.due()) await reader.pacer.rest();
      }
      if (count > 0) usable.push({ word, documents: count });
    }
    return usable;
  }

  private occurrences(
    at: number,
    probes: Probe[],
    indexer: Registered,
    taken: Taken,
  ): Occurrences[] {
    const source = this.sources[at];
    const lists: Occurrences[] = [];
    for (const probe of probes) {
      if (isTermProbe(probe, indexer)) {
        const terms = termsOf(source, probe, indexer).filter(taken);
        if (terms.length > 0) lists.push(...readOccurrences(source, terms));
      } else {
        lists.push(...this.composite(at, probe, indexer));
      }
    }
    return lists;
  }

  private composite(at: number, probe: Probe, indexer: Registered): Occurrences[] {
    const source = this.sources[at];
    if ('found' in probe) {
      const matches = this.clauseOf.get(probe.found)?.matches ?? [];
      const lists = matches.filter(placesWord).flatMap(({ lists }) => lists[at] ?? []);
      for (const { documents } of lists) this.reader.scanned += documents.length;
      return lists;
    }
    if ('sequence' in probe) {
      let lists: Occurrences[] | undefined;
      for (const step of probe.sequence) {
        const seen = new Set<number>();
        const here = this.occurrences(at, step, indexer, (term) => seen.size < seen.add(term).size);
        // While pages are missing, each step is still looked up, so that all are fetched at once.
        if (this.reader.incomplete) continue;
        lists = lists ? following(source, lists, here, probe.gap ?? 0) : here;
        if (lists.length === 0) break;
      }
      return lists ?? [];
    }
    const documents =
      'token' in probe ? decodeList(tableOf(source, indexer)?.find(probe.token)) : [];
    this.reader.scanned += documents.length;
    return documents.length > 0
      ? [{ documents: Int32Array.from(documents), starts: undefined, span: 1, firsts: undefined }]
      : [];
  }
}
