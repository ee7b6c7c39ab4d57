import { ObjectId } from 'mongodb';
import { expect, test } from 'vitest';
import { hrefOf } from '../../src/ui/widgets/parts/href';

const result = {
  type: 'post',
  base: 'a/b?c#d',
  attributes: {
    slug: 'grün & blau',
    scheme: 'javascript',
    url: ' JaVa\nscript:alert(1)',
    dots: '..',
    empty: '',
    zero: 0,
    half: '\ud800',
    id: new ObjectId('0'.repeat(24)),
    'maker.name': 'Ada',
    shop: { city: 'Oslo' },
  },
};

test.each([
  ['/:type/:base', '/post/a%2Fb%3Fc%23d'],
  [
    'https://example.com:8080/:slug.html?n=:zero',
    'https://example.com:8080/gr%C3%BCn%20%26%20blau.html?n=0',
  ],
  ['/:maker.name/:shop.city/:id', `/Ada/Oslo/${'0'.repeat(24)}`],
  ['/:half', '/%EF%BF%BD'],
  [':url', '%20JaVa%0Ascript%3Aalert(1)'],
  [({ type }) => `/${type}`, '/post'],
])('%s leads to %s', (href, link) => expect(hrefOf(result, href)).toBe(link));

test.each([
  [':scheme::zero'],
  [({ attributes }) => attributes.url],
  [() => 'data:text/html,x'],
  ['/products/:dots'],
  ['/:empty/example.com'],
  ['/:missing'],
  ['/:constructor'],
])('%s gives no link', (href) => expect(hrefOf(result, href)).toBeUndefined());
