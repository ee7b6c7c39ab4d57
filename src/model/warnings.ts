import type { Warning, WarningCode } from '../types';

// A client can make up any number of names. Those must not fill the log, or crowd out other kinds.
const MOST_LOGGED = 100;
const MOST_LISTED = 25;

/** Whether a warning still has its cause. */
export type Lasts<Evidence> = (evidence: Evidence) => boolean | Promise<boolean>;

interface WarningsOfCode<Evidence> {
  logged: Set<string>;
  /** By subject, the oldest first. */
  listed: Map<string, { message: string; lasts: Lasts<Evidence> }>;
}

/**
 * Likely mistakes that do not stop a call. Each is logged once, and listed while it lasts. A `subject`
 * tells a warning from others with its code.
 */
export class Warnings<Evidence> {
  private readonly log: (warning: Warning) => void;
  private readonly byCode = new Map<WarningCode, WarningsOfCode<Evidence>>();

  constructor(log: (warning: Warning) => void) {
    this.log = log;
  }

  add(code: WarningCode, subject: string, message: string, lasts: Lasts<Evidence>): void {
    this.logOnly(subject, { code, message });
    const { listed } = this.ofCode(code);
    listed.set(subject, { message, lasts });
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

  /** Withdraws the warnings whose causes are gone. */
  async review(evidence: Evidence): Promise<void> {
    const all = [...this.byCode.values()].flatMap(({ listed }) =>
      Array.from(listed, ([subject, warning]) => ({ listed, subject, warning })),
    );
    for (const { listed, subject, warning } of all) {
      const lasts = await warning.lasts(evidence);
      // It may have been given anew meanwhile.
      if (!lasts && listed.get(subject) === warning) listed.delete(subject);
    }
  }

  list(): Warning[] {
    return [...this.byCode].flatMap(([code, { listed }]) =>
      Array.from(listed.values(), ({ message }) => ({ code, message })),
    );
  }

  private ofCode(code: WarningCode): WarningsOfCode<Evidence> {
    if (!this.byCode.has(code)) this.byCode.set(code, { logged: new Set(), listed: new Map() });
    return this.byCode.get(code)!;
  }
}
