import { messageOf, SpometError } from '../model/errors';
import { BackOff } from './back-off';

/** A wait in the wrong unit must not end search by meaning until the next restart. */
const LONGEST_WAIT_MILLIS = 24 * 60 * 60 * 1000;

/** The service wants a pause. That says nothing about the texts that it was given. */
export class RateLimited extends SpometError {
  constructor(millis: number, cause: unknown) {
    const wait = `${Math.ceil(millis / 1000)} s`;
    super('embedding-failed', `embed is rate-limited for ${wait}: ${messageOf(cause)}`, cause);
  }
}

/** The pause that the service has asked for. Passages and phrases share it, and nothing cuts it short. */
export class RateLimit {
  /** It stays until a call after the pause has another outcome. */
  lastRefusal: RateLimited | undefined;
  private readonly backOff: BackOff;
  private until = 0;

  constructor(backOffMillis: number) {
    this.backOff = new BackOff(backOffMillis);
  }

  /** Why `embed` must not be called now. */
  get refusal(): RateLimited | undefined {
    return performance.now() < this.until ? this.lastRefusal : undefined;
  }

  /** With 0 for `askedMillis`, the pause doubles with each refusal in a row. */
  refused(askedMillis: number, cause: unknown): RateLimited {
    // Calls that were under way together count as one.
    if (!this.refusal) this.backOff.fail();
    const millis = Math.min(askedMillis || this.backOff.millis, LONGEST_WAIT_MILLIS);
    const until = performance.now() + millis;
    const error = new RateLimited(millis, cause);
    if (until < this.until) return error;
    this.until = until;
    this.lastRefusal = error;
    return error;
  }

  notRefused(): void {
    if (this.refusal) return;
    this.lastRefusal = undefined;
    this.backOff.reset();
  }
}
