import { expect, test } from 'vitest';
import { watched } from '../../src/model/watched';

test('each change in place is reported once, and undone if that is refused', () => {
  const value = { lists: [['a', 'b']] };
  const seen = [];
  const view = watched(value, () => {
    if (JSON.stringify(value).includes('7')) throw new Error('no numbers');
    seen.push(JSON.stringify(value));
  });
  expect(view.lists.unshift(['c'], ['d'])).toBe(3);
  view.lists.splice(0, 2);
  view.lists[0].push('e');
  expect(() => view.lists[0].push('f', 7)).toThrow('no numbers');
  expect(() => (view.count = 7)).toThrow('no numbers');
  expect(value).toEqual({ lists: [['a', 'b', 'e']] });
  delete view.lists;
  expect(seen).toEqual([
    '{"lists":[["c"],["d"],["a","b"]]}',
    '{"lists":[["a","b"]]}',
    '{"lists":[["a","b","e"]]}',
    '{}',
  ]);
});
