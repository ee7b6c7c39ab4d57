import { invalid } from '../../model/errors';

/** Who asks for a search. None of it changes the answer. */
export interface Caller {
  signal?: AbortSignal;
  /** Set for a client. Its searches run one at a time, and take turns with those of the others. */
  client?: string;
}

/** The option `signal`. Whoever reads the other options refuses those that are no object. */
export function signalIn(options: unknown): AbortSignal | undefined {
  const signal = (options as Caller | null | undefined)?.signal;
  if (signal === undefined || signal instanceof AbortSignal) return signal;
  throw invalid('signal', 'an AbortSignal', signal);
}
