import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parametersOf, placeIn } from '../../src/ui/search/place-in-url';

const name = fc
  .string({ minLength: 1 })
  .filter((each) => each !== '__proto__' && !/(^|\.)([$.]|$)/.test(each));
const value = fc.oneof(
  fc.string(),
  fc.integer(),
  fc.boolean(),
  fc.constantFrom(null, '1', 'true', '"a"', '[]'),
);
const degrees = (most) => fc.integer({ min: -most * 1e7, max: most * 1e7 }).map((n) => n / 1e7);
const chosen = fc.oneof(
  fc.array(value, { minLength: 1 }),
  fc.record({ min: fc.integer(), max: fc.integer() }),
  fc.record({ min: fc.date({ noInvalidDate: true }) }),
  fc.record(
    { point: fc.tuple(degrees(180), degrees(90)), within: fc.nat() },
    { requiredKeys: ['point'] },
  ),
);
const sort = fc.option(fc.dictionary(name, fc.constantFrom(1, -1), { minKeys: 1 }), {
  nil: undefined,
});
const place = fc.record({
  phrase: fc.string(),
  refinements: fc.dictionary(name, chosen),
  sort,
  offset: fc.nat(1e5),
  shown: fc.option(fc.integer({ min: 1, max: 1000 }), { nil: undefined }),
});

test('a place comes back from the address as it was', () => {
  const property = fc.property(place, sort, (given, usual) => {
    const query = `${new URLSearchParams(parametersOf(given, usual, JSON))}`;
    expect(placeIn(new URLSearchParams(query), usual, JSON)).toEqual(given);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('what makes no sense in an address is passed over', () => {
  const query = new URLSearchParams(
    'from=-1&shown=x&sort=price&r.=a&brand=Acme&min.price=abc&max.price={}&sort=$x:asc&r.$where=1&near.a=1&near.b=0,91&near.c=,',
  );
  expect(placeIn(query, undefined, JSON)).toEqual({ phrase: '', refinements: {}, offset: 0 });
});

test('an address that asks for more than a page may have is cut', () => {
  const query = new URLSearchParams('from=99999999&shown=99999');
  expect(placeIn(query, undefined, JSON)).toMatchObject({ offset: 100_000, shown: 1000 });
});
