// Segments and search contexts in memory, for testing the parts of a search without an engine.
import { componentsFor } from '../../src/index/components/all';
import { Arena } from '../../src/index/encoding/arena';
import { RecordSet } from '../../src/index/encoding/record-set';
import { PageCache } from '../../src/index/pages/page-cache';
import { buildLocalSegment } from '../../src/index/segment/segment-builder';
import { SegmentReader } from '../../src/index/segment/segment-reader';
import { Registry, registeredOf } from '../../src/indexers/registry';
import { DEFAULT_LIMITS } from '../../src/model/limits';
import { decodeRecord, encodeRecord } from '../../src/model/record';
import { openContext } from '../../src/query/context/search-context';
import { Workspace } from '../../src/query/context/workspace';
import { Visibility } from '../../src/query/filter/visibility';
import { Clause } from '../../src/query/match/clause';
import { requestOf } from '../../src/query/request/request';
import { queryOf } from '../../src/query/spans/probes';
import { MemoryStore } from '../../src/store/memory-store';

export const range = (length) => Array.from({ length }, (_, i) => i);
export const ascending = (numbers) => [...numbers].sort((a, b) => a - b);
export const setOf = (records) => RecordSet.EMPTY.with(records);

export function buildOptions(indexers = []) {
  const onFailure = (_, error) => {
    throw error;
  };
  // With pages this small, reading a number that has not been loaded does not go unnoticed.
  return { components: componentsFor(indexers), onFailure, pageBytes: 8 };
}

/** The stored form of a text, or of `{ path: text, attributes, language, type }`. */
export function lineOf(record, base) {
  const {
    attributes = {},
    language = 'english',
    type = 'default',
    ...paths
  } = typeof record === 'string' ? { text: record } : record;
  const documents = Object.entries(paths).map(([path, text]) => ({
    path,
    version: 1,
    text,
    language,
    created: 0,
  }));
  return encodeRecord({ type, base, attributes: Object.entries(attributes), documents });
}

export const readerOf = (segment) =>
  new SegmentReader(segment, new PageCache(new MemoryStore(), DEFAULT_LIMITS));

/** A reader of one segment, in which a record's base is its ordinal. */
export async function openSegment(records) {
  return readerOf(await buildLocalSegment(records.map(lineOf), buildOptions()));
}

/** A token's postings in a segment, as `[record, place, positions]`. */
export function postingsOf(
  { terms, columns, segment },
  token,
  within = RecordSet.all(segment.count),
) {
  const postings = terms.postings.decode(
    terms.postings.open(terms.dictionary.withToken(token)),
    within,
    new Arena(),
  );
  return range(postings.length).map((i) => {
    const positions = [];
    postings.visitSpans(i, Infinity, (position) => positions.push(position));
    return [postings.records[i], columns.shapes.places[postings.shapes[i]], positions];
  });
}

export const baseOf = ({ reader }, record) => decodeRecord(reader.line(record)).base;

/**
 * One search's view of some records, whose bases are their places in the list. They are dealt out
 * to `segments` segments in turn. Any other option is one of `search`.
 */
export async function openSearch(records, given = {}) {
  const { segments = 1, deleted = [], indexers = [], weights = {}, limits, ...options } = given;
  const registry = new Registry();
  for (const indexer of indexers) registry.set(registeredOf('indexer', indexer));
  const readers = [];
  for (const number of range(segments)) {
    const own = range(records.length).filter((base) => base % segments === number);
    const lines = own.map((base) => lineOf(records[base], base));
    const segment = await buildLocalSegment(lines, buildOptions(registry.all()));
    const gone = range(own.length).filter((record) => deleted.includes(own[record]));
    readers.push(readerOf({ ...segment, deleted: setOf(gone) }));
  }
  const request = requestOf('', options, DEFAULT_LIMITS);
  const context = await openContext(readers, {
    scope: undefined,
    narrowing: request,
    visibility: new Visibility(1),
    weightOf: (_, path) => weights[path] ?? 1,
    workspace: new Workspace({ ...DEFAULT_LIMITS, ...limits }),
  });

  /** In a `{ found }` probe, a clause stands for its word. */
  const query = (probe, name = 'fullword') =>
    queryOf(probe, { indexer: registry.get(name), clauseOf: (word) => word });

  /** Each alternative is `[probe, weight, kind]`. */
  const clause = (label, ...alternatives) =>
    new Clause(
      label,
      alternatives.map(([probe, weight = 1, kind = 'typed']) => ({
        indexer: registry.get('fullword'),
        kind,
        weight,
        probe,
        query: query(probe),
      })),
    );

  /** What a probe finds, in order: `[base, place, first, end]`, or without positions `[base, place]`. */
  async function spans(probe, indexer) {
    const spanQuery = query(probe, indexer);
    const found = [];
    for (const segment of context.segments) {
      for (const list of await spanQuery.postings(segment, segment.visible, new Arena())) {
        for (const i of range(list.length)) {
          const document = [
            baseOf(segment, list.records[i]),
            segment.columns.shapes.places[list.shapes[i]],
          ];
          if (list.visitSpans)
            list.visitSpans(i, Infinity, (first, _, end) => found.push([...document, first, end]));
          else found.push(...range(list.frequencies[i]).map(() => document));
        }
      }
    }
    return found.sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
  }

  const bases = async (probe, indexer) => [
    ...new Set((await spans(probe, indexer)).map(([base]) => base)),
  ];

  /** A scoring query's matches, as `{ base: score }`. */
  async function scores(scoring) {
    const found = {};
    for (const segment of context.segments) {
      const matches = await scoring.matches(segment, new Arena());
      for (const i of range(matches.length))
        found[baseOf(segment, matches.records[i])] = matches.scores[i];
    }
    return found;
  }

  return { context, request, query, clause, spans, bases, scores };
}
