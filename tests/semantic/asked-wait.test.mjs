import { expect, test, vi } from 'vitest';
import { askedWait } from '../../src/semantic/asked-wait';

const plain = { 'retry-after': '2' };
const headers = new Headers(plain);

test.each([
  ['the app', { retryAfterMillis: 2000, status: 429, headers: { 'retry-after': '9' } }],
  ['OpenAI', { status: 429, headers }],
  ['Cohere and Voyage', { statusCode: 429, rawResponse: { headers } }],
  ['Vercel', { lastError: { statusCode: 429, responseHeaders: plain } }],
  ['Bedrock', { $response: { statusCode: 429, headers: plain } }],
  ['axios', { response: { status: 429, headers: plain } }],
  ['a wrapped fetch', { cause: new Response(null, { status: 429, headers }) }],
  ['a header with capitals', { status: 429, headers: { 'Retry-After': 2 } }],
  ['a finer header', { status: 429, headers: { 'retry-after': '9', 'retry-after-ms': '2000' } }],
  ['a date', { status: 429, headers: { 'retry-after': 'Thu, 01 Jan 2026 00:00:02 GMT' } }],
  ['a service that is unavailable', { status: 503, headers }],
])('the wait is read from an error of %s', (_, fields) => {
  vi.spyOn(Date, 'now').mockReturnValue(Date.UTC(2026, 0, 1));
  expect(askedWait(Object.assign(new Error('Slow down'), fields))).toBe(2000);
});

test.each([
  { status_code: 429 },
  { httpResponse: { status: 429 } },
  { retryAfterMillis: NaN },
  { retryAfterMillis: -1 },
  ...['', '0', '-5', 'soon', 'Sat, 01 Jan 2000 00:00:00 GMT'].map((value) => ({
    status: 429,
    headers: { 'retry-after': value },
  })),
])('%j is a rate limit of no known length', (error) => {
  expect(askedWait(error)).toBe(0);
});

test('no other error is a rate limit', () => {
  const circle = new Error('Again');
  circle.cause = circle;
  const others = [null, '429', circle, { status: 413, headers }, { status: 503, headers: null }];
  expect(others.map(askedWait)).toEqual(others.map(() => undefined));
});
