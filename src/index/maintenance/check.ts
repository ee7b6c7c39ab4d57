import type { CheckReport } from '../../api/status';
import { Pacer } from '../../model/pacer';
import { decodeRecord, recordKey } from '../../model/record';
import { recordId } from '../../model/doc-id';
import { hasCode } from '../../model/errors';
import { hashBase } from '../encoding/hash';
import { IntList } from '../encoding/int-list';
import { Locator } from '../commit/locator';
import { readAllLines, readBlob } from '../segment/stored-records';
import type { SearchIndex } from '../search-index';
import { buildSegment } from '../segment/segment-builder';
import type { Snapshots } from '../snapshot';
import { liveCount, componentOf, type Segment, type State } from '../commit/state';

/** Building is deterministic, so each stored component must equal a fresh one byte for byte. */
async function compareComponents(
  index: SearchIndex,
  segment: Segment,
  lines: string[],
): Promise<string[]> {
  const stored = index.registry
    .all()
    .filter(({ name, version }) => componentOf(segment, name, version));
  const unchecked = new Set(segment.components);
  const problems: string[] = [];
  const entries = lines.map((line) => ({ line }));
  for await (const fresh of buildSegment(entries, index.buildOptions(stored))) {
    const component = componentOf(segment, fresh.collection, fresh.version);
    if (!component) continue;
    unchecked.delete(component);
    if (!(await readBlob(index.store, component)).equals(fresh.data)) {
      problems.push(
        `Blob ${component.id} of ${component.collection} differs from the stored texts; run reindex().`,
      );
    }
  }
  // Without an indexer's code, its checksums are all that can be checked.
  for (const component of unchecked) await readBlob(index.store, component);
  return problems;
}

async function findTwins(
  index: SearchIndex,
  state: State,
  segment: Segment,
  lines: string[],
): Promise<string[]> {
  const pacer = new Pacer();
  const keys = new Set<string>();
  const hashes = new IntList();
  for (const [ordinal, line] of lines.entries()) {
    if (segment.deleted.has(ordinal)) continue;
    const { type, base } = decodeRecord(line);
    keys.add(recordKey(type, base));
    hashes.push(hashBase(base));
    if (pacer.due()) await pacer.rest();
  }
  const others = { ...state, segments: state.segments.filter((other) => other !== segment) };
  const twins = await new Locator(index, keys, hashes.view()).find(others);
  return twins.map(({ line }) => {
    const { type, base } = decodeRecord(line);
    return `Record ${recordId(type, base)} is stored twice; remove it and add it again.`;
  });
}

/** Compares every segment with its stored texts, reading the pages from the store itself. */
export async function checkIndex(index: SearchIndex, snapshots: Snapshots): Promise<CheckReport> {
  const problems = new Set<string>();
  const noting = (work: () => Promise<string[]>): Promise<void> =>
    index.retryAfterMerge(work).then(
      (found) => found.forEach((problem) => problems.add(problem)),
      (error: unknown) => {
        if (!hasCode(error, 'damaged-index')) throw error;
        problems.add(error.message);
      },
    );
  const { segments, tail } = await index.manifest.refresh();
  for (const { id } of segments) {
    await noting(async () => {
      // A segment that has been merged away meanwhile was built anew by that merge.
      const { state } = await snapshots.latest();
      const segment = state.segments.find((current) => current.id === id);
      if (!segment) return [];
      const lines = await readAllLines(index.store, segment);
      const differences = await compareComponents(index, segment, lines);
      return [...differences, ...(await findTwins(index, state, segment, lines))];
    });
  }
  const records = segments.reduce((sum, segment) => sum + liveCount(segment), tail.size);
  return { ok: problems.size === 0, records, problems: [...problems] };
}
