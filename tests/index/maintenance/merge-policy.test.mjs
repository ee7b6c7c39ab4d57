import uniqueId from 'lodash/uniqueId';
import { describe, expect, test } from 'vitest';
import { pickMerge } from '../../../src/index/maintenance/merge-policy';
import { range, setOf } from '../../support/contexts.mjs';

const FULL = 10_000;
const TUNING = {
  segmentRecords: FULL,
  segmentLength: FULL,
  segmentComponentBytes: FULL,
  segmentHeaderBytes: FULL,
};

function segment({ count = 1, bytes = 1, componentBytes = 1, headerBytes = 0, deleted = 0 }) {
  const components = [1, 2].map(() => ({
    bytes: componentBytes / 2,
    head: (componentBytes - headerBytes) / 2,
  }));
  return {
    id: uniqueId('s'),
    count,
    records: { bytes },
    components,
    deleted: setOf(range(deleted)),
  };
}

const pick = (segments) => pickMerge(segments, { tuning: TUNING })?.segments;

/** The places in the list of the segments that are picked. */
function picked(sizes) {
  const segments = sizes.map(segment);
  return pick(segments)
    ?.map((each) => segments.indexOf(each))
    .sort();
}

describe.each(['count', 'bytes', 'componentBytes', 'headerBytes'])(
  'segments measured by %s',
  (measure) => {
    test.each([
      ['three small ones wait', [100, 100, 100], undefined],
      ['four small ones merge', [100, 100, 100, 100], [0, 1, 2, 3]],
      ['a large one is not rewritten for small ones', [3000, 100, 100, 100, 100], [1, 2, 3, 4]],
      ['tiny ones count as equal', [1, 2, 4, 16], [0, 1, 2, 3]],
      ['two merge if they fill over half a segment', [3000, 3000], [0, 1]],
      ['a merge stops before it is too large', [4000, 4000, 4000], [0, 1]],
      ['ones over half full stay', [6000, 6000, 6000, 6000], undefined],
    ])('%s', (_, sizes, expected) => {
      expect(picked(sizes.map((size) => ({ [measure]: size })))).toEqual(expected);
    });
  },
);

test('a segment is rewritten alone once over a tenth of it is deleted', () => {
  expect(picked([{ count: 9000 }, { count: 9000, deleted: 900 }])).toBeUndefined();
  expect(picked([{ count: 9000 }, { count: 9000, deleted: 901 }])).toEqual([1]);
});

test('deleted records take no room in a merge', () => {
  expect(
    picked([
      { count: 8000, deleted: 4000 },
      { count: 8000, deleted: 4000 },
    ]),
  ).toEqual([0, 1]);
});

test('steady flushes leave few segments, and rewrite each record a few times', () => {
  let segments = [];
  let rewritten = 0;
  for (let flush = 0; flush < 500; flush++) {
    segments.push(segment({ count: 20 }));
    for (let merge = pick(segments); merge; merge = pick(segments)) {
      const count = merge.reduce((sum, each) => sum + each.count, 0);
      segments = [...segments.filter((each) => !merge.includes(each)), segment({ count })];
      rewritten += count;
    }
    expect(segments.length).toBeLessThanOrEqual(2 * Math.log2(500));
  }
  expect(rewritten / FULL).toBeLessThanOrEqual(Math.log2(500));
});

test('full segments of mixed teams leave a team in few runs, and rewrite each record a few times', () => {
  const full = (run) => ({
    ...segment({ count: FULL }),
    placement: { by: 'team', run, least: 0, most: 9 },
  });
  const next = () => pickMerge(segments, { tuning: TUNING, by: 'team' });
  let segments = [];
  let rewritten = 0;
  for (let added = 0; added < 100; added++) {
    segments.push(full(`new ${added}`));
    for (let merge = next(); merge; merge = next()) {
      segments = segments.map((each) => (merge.segments.includes(each) ? full(merge.run) : each));
      rewritten += merge.segments.length;
    }
    expect(new Set(segments.map(({ placement }) => placement.run)).size).toBeLessThanOrEqual(7);
  }
  expect(rewritten / 100).toBeLessThanOrEqual(Math.log(100) / Math.log(3));
});
