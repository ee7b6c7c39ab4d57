import { Mutex } from '../../async/mutex';
import { succeedsWithin } from '../../async/timeout';
import { PATIENCE_MILLIS } from '../../live/live-queries';
import { assertLimit } from '../../model/limits';
import { limits } from './host';

interface Usage {
  open: number;
  turns: Mutex;
}

/** Keyed by the connection, so that a closed tab leaves nothing. */
const usage = new WeakMap<object, Usage>();

function usageOf(connection: object): Usage {
  if (!usage.has(connection)) usage.set(connection, { open: 0, turns: new Mutex() });
  return usage.get(connection)!;
}

/** Counts a subscription against the connection's limit. Returns the way to count it out. */
export function countOpen(connection: object): () => void {
  const own = usageOf(connection);
  assertLimit(
    limits(),
    'openSearches',
    'The number of open searches on this connection',
    own.open + 1,
  );
  own.open++;
  return () => void own.open--;
}

/**
 * One connection's searches start one after another, so that it cannot fill the server with slow
 * ones. A slow one holds the next back for a moment only.
 */
export function inTurn<T>(connection: object | null, task: () => Promise<T>): Promise<T> {
  if (!connection) return task();
  return new Promise((resolve, reject) => {
    void usageOf(connection).turns.run(() =>
      succeedsWithin(task().then(resolve, reject), PATIENCE_MILLIS),
    );
  });
}
