// Runs the samples of new parts in the architecture guide.
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { buildLocalSegment } from '../../src/index/segment/segment-builder';
import { TermSetQuery } from '../../src/query/spans/span-query';
import { blocksOf } from '../support/apps/docs.mjs';
import { buildOptions, lineOf, openSearch, readerOf } from '../support/contexts.mjs';

function sampleOf(name) {
  const block = blocksOf('docs/architecture.md').find(({ code }) => code.includes(` ${name}`));
  const { code } = transformSync(block.code.replace('export ', ''), { loader: 'ts' });
  return new Function('TermSetQuery', `${code}; return ${name};`)(TermSetQuery);
}

test('the component is built with a segment, and sums the lengths of its texts', async () => {
  const sizes = sampleOf('SIZES');
  const { components, onFailure } = buildOptions();
  const options = { components: [...components, sizes], onFailure };
  const segment = await buildLocalSegment(['rye', 'bread'].map(lineOf), options);
  expect(readerOf(segment).open(sizes).total).toBe(8);
});

test('the span query finds the records whose words are in its range', async () => {
  const RangeQuery = sampleOf('RangeQuery');
  const { context } = await openSearch(['apple', 'bread', 'cake', 'date']);
  const [segment] = context.segments;
  const [found] = await new RangeQuery({ least: 'b', above: 'd' }).postings(
    segment,
    segment.visible,
    segment.workspace.arena,
  );
  expect([...found.records.slice(0, found.length)]).toEqual([1, 2]);
});

test('the collector gives the best score of all segments', () => {
  const collector = new (sampleOf('BestScoreCollector'))();
  for (const scores of [[1, 3], [2]])
    collector.collect(undefined, { matches: { length: scores.length, scores } });
  expect(collector.result()).toBe(3);
});
