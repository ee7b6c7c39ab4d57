type Listener = () => void;

/** Node warns of a leak when a signal has more than ten listeners, so all of ours share one. */
const listeners = new WeakMap<AbortSignal, Set<Listener>>();

function listenersOf(signal: AbortSignal): Set<Listener> {
  const known = listeners.get(signal);
  if (known) return known;
  const own = new Set<Listener>();
  signal.addEventListener('abort', () => own.forEach((listener) => listener()), { once: true });
  listeners.set(signal, own);
  return own;
}

/** Calls the listener when the signal is aborted, or now if it is. Gives a function that cancels that. */
export function onAbort(signal: AbortSignal | undefined, listener: Listener): () => void {
  if (signal?.aborted) listener();
  const own = signal && listenersOf(signal).add(listener);
  return () => void own?.delete(listener);
}
