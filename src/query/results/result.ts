import { DOCUMENT_STRIDE, FIELD, LENGTH } from '../../index/components/columns';
import { docId, subDocKey } from '../../model/doc-id';
import { isUnder, type StoredAttributes, type StoredRecord } from '../../model/record';
import type { Hit, Reason, SubDoc } from '../../model/types';
import type { StoredBase } from '../../model/values';
import { saturate } from '../score/bm25';
import type { Clause, Match } from '../match/clause';
import type { Ranked } from '../collect/top-records';
import { type Finding, PLACE_STRIDE } from '../places';
import type { Request } from '../parse/request';
import { makeSnippet, type Mark } from './snippet';
import type { Source } from '../source';
import { type Spot, spotsOf } from './offsets';

/** A result in the form that JSON keeps. */
export interface StoredResult {
  type: string;
  base: StoredBase;
  score: number;
  reasons: Reason[];
  attributes: StoredAttributes;
  subDocs: Record<string, SubDoc>;
}

const HITS_PER_DOCUMENT = 200;

/** A clause's part in a record's score. */
interface Share {
  clause: Clause;
  best: Match;
  frequency: number;
  documents: { subDoc: SubDoc; frequency: number }[];
}

function hitsOf(findings: Finding[], spots: Spot[][]): Hit[] {
  const hits: Hit[] = [];
  findings.forEach(({ match }, f) => {
    const indexName = match.indexer.name;
    for (const words of spots[f]) {
      if (match.kind === 'phrase' || words.length === 1) {
        for (const { token, pos } of words) hits.push({ indexName, token, pos });
        continue;
      }
      const spaced = words.map(({ token, pos }, i) =>
        i > 0 && pos > words[i - 1].end ? ` ${token}` : token,
      );
      hits.push({ indexName, token: spaced.join(''), pos: words[0].pos });
    }
  });
  if (hits.length === 1) return hits;
  const differ = (a: Hit, b: Hit): number =>
    a.pos - b.pos ||
    +(a.token > b.token) - +(a.token < b.token) ||
    +(a.indexName > b.indexName) - +(a.indexName < b.indexName);
  return hits
    .sort(differ)
    .filter((hit, i) => i === 0 || differ(hit, hits[i - 1]) !== 0)
    .slice(0, HITS_PER_DOCUMENT);
}

function marksOf(findings: Finding[], spots: Spot[][]): Mark[] {
  const marks: Mark[] = [];
  findings.forEach(({ clause, match }, f) => {
    const weight = clause.rarity * clause.factor * match.weight;
    // `user` is a part of `getUserName`, but its own piece of that word is the better mark.
    const loose =
      (match.kind === 'part' || match.kind === 'completion') && findings[f - 1]?.clause === clause;
    const taken = loose && new Set(marks.map(({ pos }) => pos));
    for (const words of spots[f]) {
      for (const { pos, end } of words) {
        let free = true;
        for (let at = pos; taken && at < end; at++) free &&= !taken.has(at);
        if (free) marks.push({ pos, end, group: match, weight });
      }
    }
  });
  return marks;
}

function projected(attributes: StoredAttributes, project: Request['project']): StoredAttributes {
  if (!project) return attributes;
  return attributes.filter(
    ([name]) => project.names.some((parent) => isUnder(name, parent)) === project.keep,
  );
}

/** A ranked record as a result: its matching documents, and the parts of its score. */
export async function describe(
  record: StoredRecord,
  ranked: Ranked,
  source: Source,
  found: Map<number, Finding[]>,
  request: Request,
): Promise<StoredResult> {
  const { type, base } = record;
  const {
    norms,
    documents: columns,
    reader: { pacer },
  } = source;
  const subDocs: Record<string, SubDoc> = {};
  const shares: Share[] = [];

  for (let number = ranked.firstDocument; number < ranked.endDocument; number++) {
    const findings = found.get(number)!;
    const field = columns[number * DOCUMENT_STRIDE + FIELD] * 2;
    if (findings.length === 0 || norms[field] === 0) continue;
    if (pacer.due()) await pacer.rest();
    const document = record.documents[number - ranked.firstDocument];
    const { path, version, text } = document;
    const spots = await spotsOf(document, findings, pacer);
    const snippet = makeSnippet(text, marksOf(findings, spots));
    const subDoc = {
      docId: docId(type, base, path, version),
      path,
      version,
      score: 0,
      hits: hitsOf(findings, spots),
      snippet,
    };
    subDocs[subDocKey(path, version)] = subDoc;
    const norm = norms[field] + norms[field + 1] * columns[number * DOCUMENT_STRIDE + LENGTH];
    for (const { clause, match, places } of findings) {
      const frequency = ((places.length / PLACE_STRIDE) * match.weight) / norm;
      let share = shares.find((known) => known.clause === clause);
      if (!share) shares.push((share = { clause, best: match, frequency: 0, documents: [] }));
      if (match.weight > share.best.weight) share.best = match;
      share.frequency += frequency;
      share.documents.push({ subDoc, frequency });
    }
  }

  const reasons = shares.map(
    ({ clause: { label, factor, rarity }, best, frequency, documents }): Reason => {
      const score = factor * rarity * Math.fround(saturate(frequency, best.weight, best.floor));
      for (const part of documents) part.subDoc.score += (score * part.frequency) / frequency;
      return { query: label, kind: best.kind, rarity, score: Math.fround(score) };
    },
  );
  for (const key in subDocs) subDocs[key].score = Math.fround(subDocs[key].score);
  return {
    type,
    base,
    score: ranked.score,
    reasons,
    attributes: projected(record.attributes, request.project),
    subDocs,
  };
}
