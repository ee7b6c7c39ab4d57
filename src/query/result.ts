import { DOCUMENT_STRIDE, FIELD } from '../index/columns';
import { docId, subDocKey } from '../model/doc-id';
import { isUnder, type StoredAttributes, type StoredRecord } from '../model/record';
import type { Hit, Reason, SubDoc } from '../model/types';
import type { StoredBase } from '../model/values';
import { saturate } from './bm25';
import type { Clause, Match } from './clause';
import type { Ranked } from './page';
import type { Request } from './request';
import { makeSnippet, type Mark } from './snippet';
import type { Source } from './source';
import type { Finding, Spotter } from './spotter';

/** A result in the form that JSON keeps. */
export interface StoredResult {
  type: string;
  base: StoredBase;
  score: number;
  reasons: Reason[];
  attributes: StoredAttributes;
  subDocs: Record<string, SubDoc>;
}

/** A word can be in a long text a million times; its first hits say as much as all of them. */
const HITS_PER_DOCUMENT = 200;

/** A clause's part in a record's score. */
interface Share {
  best: Match;
  frequency: number;
  documents: [SubDoc, number][];
}

function hitsOf(findings: Finding[]): Hit[] {
  const hits = new Map<string, Hit>();
  for (const { match, spots } of findings) {
    const indexName = match.indexer.name;
    for (const spot of spots.slice(0, HITS_PER_DOCUMENT)) {
      for (const { token, pos } of (match.kind === 'phrase' && spot.parts) || [spot]) {
        hits.set(`${indexName} ${pos} ${token}`, { indexName, token, pos });
      }
    }
  }
  return [...hits.values()].sort((a, b) => a.pos - b.pos).slice(0, HITS_PER_DOCUMENT);
}

function marksOf(findings: Finding[]): Mark[] {
  const marks: Mark[] = [];
  for (const { clause, match, spots } of findings) {
    const weight = clause.rarity * clause.factor * match.weight;
    for (const spot of spots)
      for (const { pos, end } of spot.parts ?? [spot])
        marks.push({ pos, end, group: match, weight });
  }
  return marks;
}

function projected(attributes: StoredAttributes, project: Request['project']): StoredAttributes {
  if (!project) return attributes;
  return attributes.filter(
    ([name]) => project.names.some((parent) => isUnder(name, parent)) === project.keep,
  );
}

/** Explains a ranked record from its texts: its matching documents, and the parts of its score. */
export async function describe(
  record: StoredRecord,
  ranked: Ranked,
  source: Source,
  spotter: Spotter,
  request: Request,
): Promise<StoredResult> {
  const { type, base } = record;
  const {
    norms,
    documents: columns,
    reader: { pacer },
  } = source;
  const subDocs: Record<string, SubDoc> = {};
  const shares = new Map<Clause, Share>();

  for (const [i, document] of record.documents.entries()) {
    if (pacer.due()) await pacer.rest();
    const number = ranked.firstDocument + i;
    const field = columns[number * DOCUMENT_STRIDE + FIELD] * 2;
    if (norms[field] === 0) continue;
    const { findings, length } = await spotter.spot(document, ranked.at, number, pacer);
    if (findings.length === 0) continue;
    const { path, version, text } = document;
    const snippet = makeSnippet(text, marksOf(findings));
    const subDoc = {
      docId: docId(type, base, path, version),
      path,
      version,
      score: 0,
      hits: hitsOf(findings),
      snippet,
    };
    subDocs[subDocKey(path, version)] = subDoc;
    for (const { clause, match, spots } of findings) {
      const frequency = (spots.length * match.weight) / (norms[field] + norms[field + 1] * length);
      let share = shares.get(clause);
      if (!share) shares.set(clause, (share = { best: match, frequency: 0, documents: [] }));
      if (match.weight > share.best.weight) share.best = match;
      share.frequency += frequency;
      share.documents.push([subDoc, frequency]);
    }
  }

  const reasons = Array.from(
    shares,
    ([{ label, factor, rarity }, { best, frequency, documents }]): Reason => {
      const score = factor * rarity * saturate(frequency, best.weight, best.floor);
      for (const [subDoc, part] of documents) subDoc.score += (score * part) / frequency;
      return { query: label, kind: best.kind, rarity, score: Math.fround(score) };
    },
  );
  for (const subDoc of Object.values(subDocs)) subDoc.score = Math.fround(subDoc.score);
  return {
    type,
    base,
    score: ranked.score,
    reasons,
    attributes: projected(record.attributes, request.project),
    subDocs,
  };
}
