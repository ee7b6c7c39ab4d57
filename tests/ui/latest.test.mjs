import { expect, onTestFinished, test, vi } from 'vitest';
import { Latest } from '../../src/ui/search/latest';
import { gate } from '../support/engines.mjs';

test('a patient request waits for the one before it, but not for ever, and only the newest is sent', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const latest = new Latest(1000);
  const [sent, answers, gates] = [[], [], {}];
  const ask = (name, millis) => {
    const request = () => (sent.push(name), (gates[name] = gate()));
    latest.run(request, (answer) => answers.push(answer));
    return vi.advanceTimersByTimeAsync(millis);
  };
  for (const name of ['a', 'b', 'c']) await ask(name, 100);
  expect(sent).toEqual(['a']);
  gates.a.open('A');
  await vi.advanceTimersByTimeAsync(1);
  await ask('d', 1000);
  gates.d.open('D');
  await vi.advanceTimersByTimeAsync(1);
  expect([sent, answers]).toEqual([['a', 'c', 'd'], ['D']]);
});
