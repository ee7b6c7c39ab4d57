import { Tracker } from 'meteor/tracker';
import { useEffect, useState } from 'react';

/** The value of a reactive function that never changes. `react-meteor-data` has a fuller hook. */
export function useTracker<T>(read: () => T): T {
  const [value, setValue] = useState(() => Tracker.nonreactive(read));
  useEffect(() => {
    const computation = Tracker.nonreactive(() => Tracker.autorun(() => setValue(read())));
    return () => computation.stop();
  }, [read]);
  return value;
}
