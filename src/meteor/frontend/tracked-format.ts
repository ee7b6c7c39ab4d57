import { Tracker } from 'meteor/tracker';
import type { AttributeValue } from '../../types';
import { keyOf } from '../../ui/widgets/parts/value-text';

type Format = (value: AttributeValue) => string;

/** An app's `format`, which calls `redraw` when anything reactive changes that it has read. */
export function trackedFormat(own: Format, redraw: () => void): { format: Format; stop(): void } {
  /** That of the latest call for each value. */
  const calls = new Map<string, Tracker.Computation>();
  const stop = (): void => {
    for (const call of calls.values()) call.stop();
    calls.clear();
  };
  const format: Format = (value) => {
    let text = '';
    const call = ({ firstRun }: Tracker.Computation): void => {
      if (firstRun) return void (text = own(value));
      // The widget asks again for all that it shows.
      stop();
      Tracker.nonreactive(redraw);
    };
    calls.get(keyOf(value))?.stop();
    calls.set(
      keyOf(value),
      Tracker.nonreactive(() => Tracker.autorun(call)),
    );
    return text;
  };
  return { format, stop };
}
