import type { Warning, WarningCode } from './types';

/** A client can make up any number of names, and those must not fill the log or crowd out others. */
const MOST_OF_A_KIND = 25;

/** Likely mistakes that do not stop a call. Each is logged once, and listed while it lasts. */
export class Warnings {
  private readonly log: (warning: Warning) => void;
  /** By code and subject. A warning that was withdrawn keeps its place, so it is not logged again. */
  private readonly known = new Map<WarningCode, Map<string, Warning | undefined>>();

  constructor(log: (warning: Warning) => void) {
    this.log = log;
  }

  /** `subject` tells it from other warnings with this code. */
  add(code: WarningCode, subject: string, message: string): void {
    if (!this.known.has(code)) this.known.set(code, new Map());
    const subjects = this.known.get(code)!;
    const isNew = !subjects.has(subject);
    if (isNew && subjects.size >= MOST_OF_A_KIND) return;
    subjects.set(subject, { code, message });
    // The app's logger runs apart from the call, which it must not fail.
    if (isNew) queueMicrotask(() => this.log({ code, message }));
  }

  /** For a warning that is listed from elsewhere, such as an attachment's note. */
  logOnly(subject: string, { code, message }: Warning): void {
    if (this.known.get(code)?.has(subject)) return;
    this.add(code, subject, message);
    this.withdraw(code, subject);
  }

  withdraw(code: WarningCode, subject: string): void {
    const subjects = this.known.get(code);
    if (subjects?.has(subject)) subjects.set(subject, undefined);
  }

  list(): Warning[] {
    const all = [...this.known.values()].flatMap((subjects) => [...subjects.values()]);
    return all.filter((warning) => warning !== undefined).map((warning) => ({ ...warning }));
  }
}
