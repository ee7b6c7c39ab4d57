import { Pacer } from '../../async/pacer';
import { recordId } from '../../model/doc-id';
import { hasCode } from '../../model/errors';
import { decodeRecord, recordKey } from '../../model/record';
import type { CheckReport } from '../../types';
import { Locator } from '../commit/locator';
import { componentOf, liveCount, type Segment, segmentById, type State } from '../commit/state';
import type { SearchIndex } from '../search-index';
import { SegmentBuilder } from '../segment/segment-builder';
import { type Lines, readAllLines, readBlob, withoutOrdinals } from '../segment/stored-records';
import type { Snapshots } from '../snapshot';

/** Building is deterministic, so each stored component must equal a fresh one byte for byte. */
async function compareComponents(
  index: SearchIndex,
  segment: Segment,
  lines: Lines,
): Promise<string[]> {
  const stored = index
    .componentsFor(index.registry.all())
    .filter((each) => componentOf(segment, each));
  const unchecked = new Set(segment.components);
  const problems: string[] = [];
  const builder = new SegmentBuilder({ ...index.buildOptions(), components: stored });
  await builder.add(withoutOrdinals(lines));
  for await (const fresh of builder.finish()) {
    // One of an earlier version cannot be built again, so it stays unchecked.
    const component = componentOf(segment, fresh);
    if (!component) continue;
    unchecked.delete(component);
    if (!(await readBlob(index.cache, component)).equals(fresh.data)) {
      problems.push(
        `Blob ${component.id} of ${component.collection} differs from the stored texts; run reindex().`,
      );
    }
  }
  // Without the code that wrote a component, its checksums are all that can be checked.
  for (const component of unchecked) await readBlob(index.cache, component);
  return problems;
}

/** A record may be live in only one place, so none of this segment's may be found elsewhere. */
async function findDuplicates(
  index: SearchIndex,
  state: State,
  segment: Segment,
  lines: Lines,
): Promise<string[]> {
  const pacer = new Pacer();
  const keys = new Set<string>();
  const locator = new Locator(index, keys);
  for (const [ordinal, line] of lines) {
    if (segment.deleted.has(ordinal)) continue;
    const { type, base } = decodeRecord(line);
    keys.add(recordKey(type, base));
    locator.addTarget(type, base);
    if (pacer.due()) await pacer.rest();
  }
  const others = { ...state, segments: state.segments.filter((other) => other !== segment) };
  const duplicates = await locator.find(others);
  return duplicates.map(({ line }) => {
    const { type, base } = decodeRecord(line);
    return `Record ${recordId(type, base)} is stored twice; remove it and add it again.`;
  });
}

/** Compares every segment with its stored texts, reading the pages from the store itself. */
export async function checkIndex(index: SearchIndex, snapshots: Snapshots): Promise<CheckReport> {
  const problems = new Set<string>();
  const collectProblems = (work: () => Promise<string[]>): Promise<void> =>
    index.retryAfterMerge(work).then(
      (found) => found.forEach((problem) => problems.add(problem)),
      (error: unknown) => {
        if (!hasCode(error, 'damaged-index')) throw error;
        problems.add(error.message);
      },
    );
  const { segments, tail } = await index.manifest.refresh();
  for (const { id } of segments) {
    await collectProblems(async () => {
      // A segment that has been merged away meanwhile was built anew by that merge.
      const { state } = await snapshots.of(index.manifest.state);
      const segment = segmentById(state, id);
      if (!segment) return [];
      return index.builds.run(segment.records.bytes, async () => {
        const lines = await readAllLines(index.cache, segment);
        const differences = await compareComponents(index, segment, lines);
        return [...differences, ...(await findDuplicates(index, state, segment, lines))];
      });
    });
  }
  await collectProblems(async () => {
    // Only the model could make the vectors again, so their checksums are all that can be checked.
    for (const pack of index.manifest.state.vectors?.packs ?? []) await readBlob(index.cache, pack);
    return [];
  });
  const records = segments.reduce((sum, segment) => sum + liveCount(segment), tail.size);
  return { ok: problems.size === 0, records, problems: [...problems] };
}
