import type { Language } from '../analysis/languages';
import type { Reader } from '../index/pages/reader';
import { readLine } from '../index/segment/stored-records';
import type { Registered } from '../indexers/registry';
import type { Limits } from '../model/limits';
import { decodeRecord } from '../model/record';
import type { Correction } from '../model/types';
import { countFacet, type FacetCount } from './collect/facets';
import type { LongLists } from './long-lists';
import { keepPassing, keepWithLiterals } from './narrow';
import { pickPage } from './collect/top-records';
import { findPlaces } from './places';
import { planSearch } from './plan/plan';
import type { Request } from './parse/request';
import { Resolver } from './resolver';
import { describe, type StoredResult } from './results/result';
import { scoreRecords } from './score';
import type { Source } from './source';
import type { Synonyms } from './plan/synonyms';

/** An answer in the form that JSON keeps. */
export interface StoredAnswer {
  results: StoredResult[];
  total: number;
  facets: [name: string, counts: FacetCount[]][];
  corrections: Correction[];
  scanned: number;
  queried: number;
}

export interface SearchContext {
  sources: Source[];
  /** How many records the scope sees. */
  records: number;
  reader: Reader;
  newReader: () => Reader;
  indexers: Registered[];
  fullword: Registered;
  language: Language;
  synonyms: Synonyms;
  limits: Limits;
  longLists: LongLists;
}

const DESCRIBED_AT_ONCE = 200;

/** Plans, scores, narrows, counts, picks the page and describes it. */
export async function runSearch(request: Request, context: SearchContext): Promise<StoredAnswer> {
  const { sources, reader, newReader, limits } = context;
  const queried = Date.now();
  const resolver = new Resolver(reader, sources, context.longLists);
  const plan = await planSearch({ ...context, request, resolver });

  const scored = await scoreRecords(sources, plan, context.records, reader.pacer);
  for (const [at, source] of sources.entries()) {
    if (source.passes) scored[at] = await keepPassing(scored[at], source.passes, reader);
    if (plan.literals.length > 0)
      scored[at] = await keepWithLiterals(source, scored[at], plan.literals, newReader);
  }
  const total = scored.reduce((sum, { records }) => sum + records.length, 0);
  const facets: StoredAnswer['facets'] = [];
  for (const name of request.facets)
    facets.push([name, await countFacet(name, sources, scored, limits.facetValues, reader)]);

  const page = await pickPage(sources, scored, request, reader);
  const found = await reader.settleEach([...sources.keys()], (at) =>
    findPlaces(sources[at], at, plan.clauses, page),
  );
  const results: StoredResult[] = [];
  for (let from = 0; from < page.length; from += DESCRIBED_AT_ONCE) {
    const batch = page.slice(from, from + DESCRIBED_AT_ONCE);
    const texts = newReader();
    const lines = await texts.settleEach(batch, ({ at, record }) =>
      readLine(texts, sources[at].segment, record),
    );
    for (const [i, ranked] of batch.entries()) {
      results.push(
        await describe(
          decodeRecord(lines[i]),
          ranked,
          sources[ranked.at],
          found[ranked.at],
          request,
        ),
      );
    }
  }
  return {
    results,
    total,
    facets,
    corrections: plan.corrections,
    scanned: reader.scanned,
    queried,
  };
}
