import isEqual from 'lodash/isEqual';
import type { LiveEngine, LiveView } from '../types/live';
import type { Caller, Question } from '../types/meteor-rules';
import { type Access, askOnce, type Rule } from './access';
import { cursorOf, type Observation, type Observers } from './observers';

/** A rule's latest answer, and what it has observed for it. */
interface Verdict {
  answer: Promise<unknown>;
  observations: Observation[];
  isOutdated: boolean;
}

/**
 * What one open search may see. A rule that observes has said what it depends on, so its answer stands
 * until that changes. Any other is asked again before the results can change.
 */
export class OpenAccess {
  private readonly access: Access;
  private readonly observers: Observers;
  private readonly caller: Caller;
  private readonly onChange: () => void;
  private readonly verdicts = new Map<Rule, Verdict>();
  /** Kept while all its verdicts stand. */
  private last: LiveView | undefined;
  private isStopped = false;

  constructor(access: Access, observers: Observers, caller: Caller, onChange: () => void) {
    this.access = access;
    this.observers = observers;
    this.caller = caller;
    this.onChange = onChange;
  }

  /** With `forScores`, no result can be new, so no rule is asked whose answer is not known to be outdated. */
  async view(engine: LiveEngine, forScores: boolean): Promise<LiveView> {
    const { restrictions } = this.access;
    const stands = (rule: Rule): boolean => {
      const verdict = this.verdicts.get(rule);
      return (
        verdict !== undefined &&
        !verdict.isOutdated &&
        (forScores || verdict.observations.length > 0)
      );
    };
    if (this.last && restrictions.every(stands)) return this.last;
    for (const rule of this.verdicts.keys()) if (!restrictions.includes(rule)) this.drop(rule);
    this.last = undefined;
    try {
      this.last = await this.access.view(engine, (rule) =>
        stands(rule) ? this.verdicts.get(rule)!.answer : this.ask(rule),
      );
      return this.last;
    } catch (error) {
      for (const verdict of this.verdicts.values()) verdict.isOutdated = true;
      throw error;
    }
  }

  /** Asks the rules that observe nothing, and reports a change unless each answers as before. */
  async confirm(): Promise<void> {
    const check = async ([rule, verdict]: [Rule, Verdict]): Promise<void> => {
      if (verdict.observations.length > 0) return;
      const holds = await Promise.all([verdict.answer, askOnce(this.caller)(rule)]).then(
        ([before, now]) => isEqual(before, now),
        () => false,
      );
      if (holds) return;
      verdict.isOutdated = true;
      this.onChange();
    };
    await Promise.all(Array.from(this.verdicts, check));
  }

  /** Has every rule asked again, with what it observes read anew. */
  refresh(): void {
    for (const verdict of this.verdicts.values()) {
      verdict.isOutdated = true;
      for (const observation of verdict.observations) observation.forget();
    }
    this.onChange();
  }

  stop(): void {
    this.isStopped = true;
    for (const rule of this.verdicts.keys()) this.drop(rule);
  }

  private ask(rule: Rule): Promise<unknown> {
    const observe = async (given: Parameters<Question['observe']>[0]): Promise<unknown[]> => {
      const cursor = cursorOf(given);
      if (this.isStopped || this.verdicts.get(rule) !== verdict) return cursor.fetchAsync();
      const observation = this.observers.observe(cursor, () => {
        verdict.isOutdated = true;
        this.onChange();
      });
      verdict.observations.push(observation);
      return observation.documents();
    };
    this.drop(rule);
    const answer = Promise.resolve().then(() => rule({ ...this.caller, observe } as Question));
    const verdict: Verdict = { answer, observations: [], isOutdated: false };
    this.verdicts.set(rule, verdict);
    return answer;
  }

  private drop(rule: Rule): void {
    for (const observation of this.verdicts.get(rule)?.observations ?? []) observation.stop();
    this.verdicts.delete(rule);
  }
}
