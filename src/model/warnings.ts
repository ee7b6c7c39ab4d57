import type { Warning, WarningCode } from '../types';

// A client can make up any number of names. Those must not fill the log, or crowd out other kinds.
const MOST_LOGGED = 100;
const MOST_LISTED = 25;

interface WarningsOfCode {
  logged: Set<string>;
  /** Messages by subject, the oldest first. */
  listed: Map<string, string>;
}

/**
 * Likely mistakes that do not stop a call. Each is logged once, and listed while it lasts. A `subject`
 * tells a warning from others with its code.
 */
export class Warnings {
  private readonly log: (warning: Warning) => void;
  private readonly byCode = new Map<WarningCode, WarningsOfCode>();

  constructor(log: (warning: Warning) => void) {
    this.log = log;
  }

  add(code: WarningCode, subject: string, message: string): void {
    this.logOnly(subject, { code, message });
    const { listed } = this.ofCode(code);
    listed.set(subject, message);
    const [oldest] = listed.keys();
    if (listed.size > MOST_LISTED) listed.delete(oldest);
  }

  /** For a warning that is listed from elsewhere, such as an attachment's note. */
  logOnly(subject: string, warning: Warning): void {
    const { logged } = this.ofCode(warning.code);
    if (logged.has(subject) || logged.size >= MOST_LOGGED) return;
    logged.add(subject);
    // The app's logger runs apart from the call, which it must not fail.
    queueMicrotask(() => this.log(warning));
  }

  withdraw(code: WarningCode, subject: string): void {
    this.byCode.get(code)?.listed.delete(subject);
  }

  list(): Warning[] {
    return [...this.byCode].flatMap(([code, { listed }]) =>
      Array.from(listed.values(), (message) => ({ code, message })),
    );
  }

  private ofCode(code: WarningCode): WarningsOfCode {
    if (!this.byCode.has(code)) this.byCode.set(code, { logged: new Set(), listed: new Map() });
    return this.byCode.get(code)!;
  }
}
