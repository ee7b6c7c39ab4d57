import sum from 'lodash/sum';
import sumBy from 'lodash/sumBy';
import type { TextRange } from '../../analysis/passages';
import { attachmentOf, type State } from '../../index/commit/state';
import { readLines } from '../../index/segment/stored-records';
import type { StoredAttributes } from '../../model/attributes';
import { docId, subDocKey } from '../../model/doc-id';
import { decodeRecord, type StoredRecord } from '../../model/record';
import type { StoredBase } from '../../model/values/values';
import type { Reason, SearchResult, SubDoc } from '../../types';
import { PRICES } from '../budget/prices';
import type { Ranked } from '../collect/ranking';
import type { Explanation, Finding, Query } from '../match/query';
import type { Origin } from '../places/gaps';
import { placesOfRecord } from '../places/places';
import { leastGap, metresOf, vectorOf } from '../places/sphere';
import type { Request } from '../request/request';
import { excerptsOf } from './excerpts';
import { hitsOf, marksOf } from './highlights';
import { locate } from './offsets';
import { projected } from './projection';
import { makeSnippet } from './snippet';

/** A result in the form that JSON keeps. */
export interface StoredResult extends Pick<
  SearchResult,
  'title' | 'excerpt' | 'distance' | 'pinned'
> {
  type: string;
  base: StoredBase;
  score: number;
  reasons: Reason[];
  attributes: StoredAttributes;
  subDocs: Record<string, SubDoc>;
}

/** A long page is allowed the work for so many findings in each result. */
const FINDINGS_PER_RESULT = 10;

/** What was found in one document, and its share of the record's score. */
interface DocumentFindings {
  findings: Finding[];
  score: number;
  /** The part of it that its meaning was found in. */
  passage?: TextRange;
}

/** By the document's place in its record. The array has holes. */
function byDocument(explanations: Explanation[]): DocumentFindings[] {
  const documents: DocumentFindings[] = [];
  for (const { reason, findings, passage } of explanations) {
    if (passage) {
      documents[passage.place] ??= { findings: [], score: 0 };
      documents[passage.place].score += reason.score;
      documents[passage.place].passage = passage;
    }
    const tf = sumBy(findings, 'tf');
    for (const finding of findings) {
      documents[finding.place] ??= { findings: [], score: 0 };
      documents[finding.place].findings.push(finding);
      documents[finding.place].score += (reason.score * finding.tf) / tf;
    }
  }
  // A signal or a boost has no findings. Its score goes to the document that earned it, or else to
  // all in proportion to what their findings earned.
  const byFindings = documents.map(({ score }) => score);
  const total = sum(byFindings);
  const shareOf = (place: number): number =>
    total > 0 ? byFindings[place] / total : 1 / Object.keys(byFindings).length;
  for (const { reason, findings, place, passage } of explanations) {
    if (findings.length > 0 || passage) continue;
    if (place !== undefined && documents[place]) documents[place].score += reason.score;
    else documents.forEach((own, i) => (own.score += reason.score * shareOf(i)));
  }
  return documents;
}

function distanceOf(
  stored: StoredRecord,
  { segment: { reader, workspace }, record }: Ranked,
  { attribute, point }: Origin,
): Pick<StoredResult, 'distance'> {
  const { points, isMalformed } = placesOfRecord(stored, attribute);
  if (isMalformed) workspace.malformedPlaces.set(attribute, { reader, record });
  return points.length > 0 ? { distance: metresOf(leastGap(vectorOf(point), points)) } : {};
}

async function describe(
  stored: StoredRecord,
  ranked: Ranked,
  explanations: Explanation[],
  request: Request,
  state: State,
): Promise<StoredResult> {
  const { type, base, attributes, documents } = stored;
  const { segment, record, score } = ranked;
  const { budget } = segment.workspace;
  const subDocs: Record<string, SubDoc> = {};
  for (const [place, found] of byDocument(explanations).entries()) {
    if (!found) continue;
    const { path, version, text } = documents[place];
    const occurrences = await locate(documents[place], found.findings, segment);
    const hits = hitsOf(found.findings, occurrences);
    budget.spend(PRICES.hit, hits.length);
    subDocs[subDocKey(path, version)] = {
      docId: docId(type, base, path, version),
      path,
      version,
      score: Math.fround(found.score),
      hits,
      snippet: makeSnippet(text, marksOf(found.findings, occurrences), found.passage),
    };
  }
  const reasons = explanations.map(({ reason }) => reason);
  const result = {
    type,
    base,
    score,
    reasons,
    attributes: projected(attributes, request.project),
    subDocs,
    ...(request.origin && distanceOf(stored, ranked, request.origin)),
    ...(ranked.isPinned && { pinned: true as const }),
  };
  budget.hold(JSON.stringify(result.attributes).length);
  if (!request.title && !request.excerpt) return result;
  const isSearched = await segment.searchedIn(Int32Array.of(record));
  const searched = documents.filter((_, place) => isSearched(record, place));
  const { title } = attachmentOf(state, type) ?? {};
  return { ...result, ...excerptsOf(stored, searched, subDocs, request, title) };
}

async function explainAll(query: Query, top: Ranked[]): Promise<Map<Ranked, Explanation[]>> {
  const explained = new Map<Ranked, Explanation[]>();
  for (const segment of new Set(top.map((ranked) => ranked.segment))) {
    const own = top.filter((ranked) => ranked.segment === segment);
    segment.workspace.budget.grant(PRICES.finding, own.length * FINDINGS_PER_RESULT);
    const records = segment.newSet();
    for (const { record } of own) records.add(record);
    const byRecord = new Map(own.map(({ record }) => [record, [] as Explanation[]]));
    for (const each of await query.explain(segment, records)) byRecord.get(each.record)!.push(each);
    for (const ranked of own) explained.set(ranked, byRecord.get(ranked.record)!);
  }
  return explained;
}

/** The ranked records as results: their matching documents, and the parts of their scores. */
export async function resultsOf(
  top: Ranked[],
  query: Query,
  request: Request,
  state: State,
): Promise<StoredResult[]> {
  const explained = await explainAll(query, top);
  const addresses = top.map((ranked) => ({
    reader: ranked.segment.reader,
    record: ranked.record,
    ranked,
  }));
  const results: StoredResult[] = [];
  for await (const batch of readLines(addresses)) {
    for (const [{ ranked }, line] of batch) {
      const { pacer } = ranked.segment.workspace;
      while (pacer.due()) await pacer.rest();
      results.push(
        await describe(decodeRecord(line), ranked, explained.get(ranked)!, request, state),
      );
    }
  }
  return results;
}
