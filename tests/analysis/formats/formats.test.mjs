import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { plainTextOf } from '../../../src/analysis/formats/formats';
import { Pacer } from '../../../src/async/pacer';
import { bases, marks, open } from '../../support/engines.mjs';
import { random, seeds } from '../../support/random.mjs';

const plain = (text, format, keep = []) => plainTextOf(text, { format, keep }, new Pacer());

test.each([
  ['<p>Mild <strong>green</strong> tea</p>', 'Mild green tea'],
  ['Caf&eacute; <b>cr</b>&#xE8;me &lt;b&gt; &amp &nosuch;', 'Café crème <b> & &nosuch;'],
  ['<h1>a</h1><p>b<br>c<p>d<ul><li>e<li>f</ul>g', 'a\nb\nc\nd\ne\nf\ng'],
  ['<table><tr><td>a<td>b<tr><td>c</table>', 'a b\nc'],
  ['a<img alt="x" src="y">b <a href="z" title="w">c</a><my-tag>d</my-tag>', 'a b cd'],
  ['<title>x</title><style>x{}</style>a<script>"<p>x"</script><!-- x -->b', 'ab'],
  ['a<div hidden><p>x</div><span style="color:red; DISPLAY: none">x</span>b', 'a\nb'],
  ['<template><p>x</p></template><noscript>x</noscript><svg><desc>x</desc></svg>a', 'a'],
  ['  a \n\t b&nbsp;c <i> d </i> ', 'a b\u00a0c d'],
  ['1 < 2 and 3 > 2 </b></p> <b>open', '1 < 2 and 3 > 2\nopen'],
  ['<svg><path/><path/></svg><br/>a<hr hidden>b', 'a\nb'],
  ['<math><mi>a</mi><annotation>x</annotation></math><svg><metadata>x</metadata></svg>', 'a'],
  ['<dialog>x</dialog><dialog open>a</dialog>', 'a'],
  ['<ul><li hidden><p>x<li>a</ul><dl><dt hidden><p>x<dd>b</dl>', 'a\nb'],
  ['<p hidden>x<table><td hidden><b>x<td>a</table>', 'a'],
  ['<b><p>te</b>a</p><i hidden><u><p>x</i>b</p>', 'tea\nb'],
  ['<div hidden><b><i><p>x</b>x</div><p><s hidden>x<p>x</s>a', 'a'],
  ['<td>a</td><td>b</td>', 'a b'],
  ['<p hidden="until-found">a</p><p hidden="false">x</p>', 'a'],
  [
    '<p><ruby>東<rp>(</rp><rt>とう</rt><rp>)</rp>京<rt>きょう</ruby>都の<ruby>駅<rt>えき</ruby><p>a',
    '東京都の駅\nとうきょう えき\na',
  ],
  ['', ''],
])('a reader of the HTML %j sees %j', async (html, text) => {
  expect(await plain(html, 'html')).toBe(text);
});

test.each(seeds(3))('entities are whole wherever a long text is cut (seed %i)', async (seed) => {
  const { pick, some, below } = random(seed);
  const entities = [
    ['&eacute;', 'é'],
    ['&notin', '¬in'],
    ['&nosuch;', '&nosuch;'],
    [`&#${'9'.repeat(9000)};`, '\ufffd'],
  ];
  const parts = some(100, 100, () => [`-${'a'.repeat(4080 + below(16))}-`, ...pick(entities)]);
  expect(await plain(parts.map(([run, entity]) => run + entity).join(''), 'html')).toBe(
    parts.map(([run, , letters]) => run + letters).join(''),
  );
});

const numbered = (count, part) => Array.from({ length: count }, (_, i) => part(i)).join('');

test.each([
  ['a flat list', `<ul>${'<li><p>a'.repeat(6000)}`, 6000],
  ['fonts that are never closed', numbered(6000, (i) => `<p><font style="order:${i}">a`), 6000],
  ['a tag of many attributes', `<p ${numbered(200_000, (i) => `x${i} `)}>a`, 1],
])('HTML with %s is read whole', async (_, html, lines) => {
  expect(await plain(html, 'html')).toBe(Array(lines).fill('a').join('\n'));
});

test.each([
  ['# Tea\n\nMild **gre**en _tea_ ~~now~~', 'Tea\nMild green tea now'],
  ['[a](https://x.org "x") ![x](x.png) [b][1] [c](javascript:x)\n\n[1]: /x', 'a b c'],
  ['Use <Script> or <template>.\n\nb <style>x</style>', 'Use <script> or <template>.\nb'],
  ['<title> names it.\n\n<video src="x" />\n\n*a*', '<title> names it. <video>\na'],
  ['<video>\n\nx\n\n</video>\n\n<video-card>a</video-card>', 'a'],
  ['<dialog> opens.\n\nSee <metadata> too.', '<dialog> opens.\nSee <metadata> too.'],
  ['\ufeff# Tea', 'Tea'],
  ['---\r\n# x\r\ntitle: x\r\ntags:\r\n  - x\r\n---\r\n# Tea\n\n---\n\na', 'Tea\na'],
  ['+++\ndraft = true\n+++\nTea', 'Tea'],
  ['---\ntags:\n---', ''],
  ['---\nMild tea\n\n---\na', 'Mild tea\na'],
  ['---\nNote: a\n\nb', 'Note: a\nb'],
  ['- a\n- b\n\n> c\n\n1. d', 'a\nb\nc\nd'],
  ['| a | b |\n|---|---|\n| c | d |', 'a b\nc d'],
  ['`<b>` &ouml; \\*a\\*\n\n```js\n<p>\n```', '<b> ö *a*\n<p>'],
  ['a <span class="x">b</span>\n\n<script>x</script>', 'a b'],
])('a reader of the Markdown %j sees %j', async (markdown, text) => {
  expect(await plain(markdown, 'markdown')).toBe(text);
});

test.each([
  ['html', ['links'], '<p>See <a href="/a?b&amp;c">it</a> now<p>d', 'See it now\n/a?b&c\nd'],
  ['html', ['links'], '<a href="/a">/a</a> <a href="data:,x">b</a><a hidden href=x></a>', '/a b'],
  [
    'markdown',
    ['links'],
    '[a](/é"<b>) <https://b.org> [c][1] [d][1]\n\n[1]: /c',
    'a https://b.org c d\n/é"<b> /c',
  ],
  [
    'markdown',
    ['tags'],
    'A *List<Order>* [b](/x)\n\n<div hidden>',
    'A List<Order> b\n<div hidden>',
  ],
])('%s that keeps %j reads %j as %j', async (format, keep, given, text) => {
  expect(await plain(given, format, keep)).toBe(text);
});

test('a write keeps what it asks for, if its format leaves that out', async () => {
  const engine = await open();
  const text = 'A List<Order> in [the guide](https://otters.example/dams)';
  await engine.add({ base: 1, text, format: 'markdown', keep: ['tags', 'links'] });
  await engine.addMany([{ base: 2, text, format: 'markdown' }]);
  expect([await bases(engine, 'order'), await bases(engine, 'dams')]).toEqual([[1], [1]]);
  for (const format of [undefined, 'text', 'html'])
    await expect(engine.add({ base: 3, text, format, keep: ['tags'] })).rejects.toThrow(
      /keep\[0\] must be .*"tags" beside "markdown"/,
    );
});

test.each(seeds(3))('a long text reads as it would in one piece (seed %i)', async (seed) => {
  const { pick, some, below } = random(seed);
  const lines = ['', '', '', 'caf&eacute; *a', 'b* [c][late]', '- d', '  e', '```', '===', '> f'];
  const rare = ['| g | h |\n|-|-|', '<div>', '</div>', '<!-- x\n\nx -->', '    i'];
  const body = some(25_000, 25_000, () => pick(below(8) === 0 ? rare : lines)).join('\r\n');
  const markdown = `[first][late]\n\n${body}\n\n\`\`\`\n\n[late]: /x\n\n\`\`\`\n\n[late]: /x`;
  const text = await plain(markdown, 'markdown');
  expect(text).toBe(await plain(new MarkdownIt({ html: true }).render(markdown), 'html'));
  expect(text).toMatch(/^first\n/);
});

test('a write with a format is found by what is seen, and marked there', async () => {
  const engine = await open();
  await engine.add({ base: 1, format: 'html', text: '<p>Ein <b>sch</b>&ouml;ner Garten</p>' });
  await engine.addMany([{ base: 2, format: 'markdown', text: '[**Garten**](/href)' }]);
  const [result] = (await engine.search('schöner')).results;
  expect([result.subDocs['/-1'].snippet.text, marks(result)]).toEqual([
    'Ein schöner Garten',
    ['schöner'],
  ]);
  expect(await bases(engine, 'href ouml')).toEqual([]);
  expect((await engine.remove({ base: 2 }))[0].text).toBe('Garten');
});

test('writes keep their order while markup is read, and a refused one stops no other', async () => {
  const engine = await open();
  const long = `<p>oat</p>${'<i>x</i>'.repeat(50_000)}`;
  const writes = await Promise.allSettled([
    engine.replace({ base: 1, format: 'html', text: long }),
    engine.replace({ base: 1, format: 'html', text: '<b>'.repeat(6000) }),
    engine.replace({ base: 1, text: 'rye' }),
  ]);
  expect(writes.map(({ reason }) => reason?.code)).toEqual([undefined, 'too-large', undefined]);
  expect([await bases(engine, 'oat'), await bases(engine, 'rye')]).toEqual([[], [1]]);
  await expect(engine.add({ base: 1, text: '', format: 'HTML' })).rejects.toThrow('"markdown"');
});

const TABLE = `|${'h|'.repeat(256)}\n|${'-|'.repeat(256)}\n${'|a\n'.repeat(256)}\n`;
const IMAGE = `data:image/png;base64,${'QUJD'.repeat(30_000)}`;

test.each([
  ['a list', '- **a** b\n'.repeat(30_000), 'a b\n'.repeat(30_000)],
  [
    'a table',
    `|h|i|\n|-|:-:|\n${'|*a*|b|\n'.repeat(30_000)}\nc`,
    `h i\n${'a b\n'.repeat(30_000)}c `,
  ],
  ['a code block', `~~~~js\n${'*a*\n'.repeat(50_000)}~~~~\n*b*`, `${'*a* '.repeat(50_000)}b `],
  ['a comment', `a\n\n<!--\n${'x *x*\n\n'.repeat(30_000)}-->\n\n*b*`, 'a b'],
  ['a line after a comment', `<!-- x --> ${'a '.repeat(30_000)}\n\n*b*`, `${'a '.repeat(30_000)}b`],
  ['a stray sign', `1 < ${'*a* '.repeat(100_000)}> 2`, `1 < ${'a '.repeat(100_000)}> 2`],
  ['an image tag', `a <img src="${IMAGE}" alt="x y"> *b*`, 'a b'],
  ['an image in HTML', `<p>a <img src="${IMAGE}" alt="x" /></p>\n\n*b*`, 'a b'],
  ['a row of images', `a ${`![x](${IMAGE} "x y") `.repeat(3)}*b*`, 'a b'],
  ['one line', '*a* '.repeat(100_000), 'a '.repeat(100_000)],
  [
    'uses of a long title',
    `[a]: x "${'t'.repeat(80_000)}"\n\n${'[a] '.repeat(8000)}`,
    'a '.repeat(8000),
  ],
])('%s of any length is read in pieces', async (_, markdown, text) => {
  const words = (all) => all.trim().split(/\s/).join();
  expect(words(await plain(markdown, 'markdown'))).toBe(words(text));
});

test.each([
  ['tables of missing cells', TABLE.repeat(20)],
  ['a run of marks with no space', '*a*,'.repeat(100_000)],
  ['lists inside lists', `${'- '.repeat(60)}a`],
])('Markdown with %s is refused', async (_, markdown) => {
  await expect(plain(markdown, 'markdown')).rejects.toMatchObject({ code: 'too-large' });
});

test('prose between two rules is no front matter, even if it starts like a key', async () => {
  const engine = await open();
  const text = '---\nNote: mind this\n\nThe oven is hot\n\n---\nbody';
  await engine.add({ base: 1, text, format: 'markdown' });
  expect((await engine.search('oven')).total).toBe(1);
});
