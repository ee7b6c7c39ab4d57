import { phraseKey } from '../../model/phrase-key';
import type { RecordName } from '../../types';

/** A phrase that stands for this long is no longer being typed. */
const SETTLED_MILLIS = 2000;
/** So long is enough to see the answer, and to give the phrase up for it. */
const SEEN_MILLIS = 1000;

/** Tells the server to count a search of the phrase, a result that was opened, or both. */
export type Report = (phrase: string, isSearch: boolean, opened?: RecordName) => void;

/** How a phrase has come: by a key, by the app's call, or by a return to an earlier search. */
export type Arrival = 'typed' | 'set' | 'returned';

/** Reports each phrase once, when the user has settled on it. The requests for its pages are not counted. */
export class Settling {
  private readonly report: Report;
  /** Whether the server counts, as its last answer has said. */
  private isWanted = false;
  private phrase = '';
  private since = 0;
  private isSettled = true;
  private isOpened = false;
  /** A settled phrase waits here until an answer says that it is wanted. */
  private due: string | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(report: Report) {
    this.report = report;
  }

  moveTo(phrase: string, arrival: Arrival): void {
    // Taken apart, a Hangul syllable grows letter by letter like any word.
    const [old, next] = [this.phrase, phrase].map((text) => phraseKey(text).normalize('NFD'));
    if (old === next) return;
    // An app may call `find` for each key too, and then one phrase begins the other.
    const isReplaced = arrival === 'set' && !old.startsWith(next);
    const isSeen = Date.now() - this.since >= SEEN_MILLIS;
    if (!next.startsWith(old) && (isReplaced || isSeen)) this.settle();
    this.since = Date.now();
    this.stopWaiting();
    this.phrase = phrase;
    this.isOpened = false;
    this.isSettled = next === '' || arrival === 'returned';
    if (this.isSettled) return;
    this.timer = setTimeout(this.settle, SETTLED_MILLIS);
    globalThis.addEventListener?.('pagehide', this.settle);
    // In Node, the timer must not keep the process alive.
    this.timer.unref?.();
  }

  answered(isWanted: boolean): void {
    this.isWanted = isWanted;
    if (isWanted && this.due) this.report(this.due, true);
    this.due = undefined;
  }

  readonly settle = (): void => {
    this.stopWaiting();
    if (this.isSettled) return;
    this.isSettled = true;
    this.due = this.phrase;
    if (this.isWanted) this.answered(true);
  };

  /** One report has both, since the page may be gone before a second. */
  opened({ type, base }: RecordName): void {
    if (!this.isWanted || this.isOpened || this.phrase.trim() === '') return;
    this.report(this.phrase, !this.isSettled, { type, base });
    this.isSettled = this.isOpened = true;
  }

  private stopWaiting(): void {
    clearTimeout(this.timer);
    globalThis.removeEventListener?.('pagehide', this.settle);
  }
}
