import { DDPRateLimiter } from 'meteor/ddp-rate-limiter';
import { SEARCH_PUBLICATION, TERMS_PUBLICATION } from '../../live/wire';
import { limits } from './host';
import { METHOD_NAMES } from './methods';

/** `@types/meteor` lacks this call, which Meteor has had since 2.11. */
type Limiter = typeof DDPRateLimiter & {
  setErrorMessageOnRule(rule: string, message: string): void;
};

/** Limits each of Spomet's methods and publications for each connection. */
export function limitCalls(): void {
  const names = new Set([...METHOD_NAMES, SEARCH_PUBLICATION, TERMS_PUBLICATION]);
  const { callsPerSecond } = limits();
  const rule = DDPRateLimiter.addRule(
    { name: (name) => names.has(name), connectionId: () => true },
    callsPerSecond,
    1000,
  );
  const message = `This connection is over limits.callsPerSecond (${callsPerSecond}); wait a second.`;
  (DDPRateLimiter as Limiter).setErrorMessageOnRule(rule, message);
}
