import type { Word } from '../analysis/word';
import type { Reader } from '../index/reader';
import { decodeList } from '../index/token-table';
import type { Probe, QueryWord } from '../indexers/indexer';
import type { Registered } from '../indexers/registry';
import { type Clause, type Match, placesWord } from './clause';
import { following, type Occurrences, readOccurrences } from './occurrences';
import { isUsable, type Source } from './source';
import { isTermProbe, tableOf, type TermProbe, termsOf } from './terms';

/** A term of the index, and in how many documents a search may use it. */
export interface UsableTerm {
  word: Word;
  documents: number;
}

const CHECKED_AT_ONCE = 1024;

/** Looks probes up in every source of a search. */
export class Resolver {
  readonly sources: Source[];
  /** The clause of each word of the phrase, for `{ found }` probes. */
  readonly clauseOf = new Map<QueryWord, Clause>();
  private readonly reader: Reader;

  constructor(reader: Reader, sources: Source[]) {
    this.reader = reader;
    this.sources = sources;
  }

  /** Fills in the `lists` of the clauses' matches. */
  async resolve(clauses: readonly Clause[]): Promise<void> {
    const jobs = clauses.flatMap((clause) => this.sources.map((_, at) => ({ clause, at })));
    await this.reader.settleEach(jobs, ({ clause, at }) => {
      const scanned = this.reader.scanned;
      const taken = new Set<number>();
      for (const match of clause.matches) {
        match.lists[at] = this.occurrences(at, [match.probe], match.indexer, taken);
      }
      if (this.reader.incomplete) this.reader.scanned = scanned;
    });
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
    taken: Set<number>,
  ): Occurrences[] {
    const source = this.sources[at];
    const lists: Occurrences[] = [];
    for (const probe of probes) {
      if (isTermProbe(probe, indexer)) {
        const terms = termsOf(source, probe, indexer).filter(
          (term) => !taken.has(term) && taken.add(term),
        );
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
      return matches.filter(placesWord).flatMap(({ lists }) => lists[at] ?? []);
    }
    if ('sequence' in probe) {
      let lists: Occurrences[] | undefined;
      for (const step of probe.sequence) {
        const here = this.occurrences(at, step, indexer, new Set());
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
