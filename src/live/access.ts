import { functionOf, isPlainObject, objectOf } from '../model/arguments';
import { invalid, SpometError } from '../model/errors';
import type { Selector } from '../types';
import type { LiveEngine, LiveView } from '../types/live';
import type { AllowRules, Caller, Restriction } from '../types/meteor-rules';

type Action = keyof AllowRules;
type Rule = (userId: string | null, ...args: unknown[]) => unknown;

const ACTIONS: Action[] = ['add', 'replace', 'remove', 'configure'];

/** What clients may see and do. Whatever goes wrong in a rule refuses. */
export class Access {
  private readonly rules = new Map<Action, Rule[]>();
  private readonly log: (message: string, error: unknown) => void;
  private restriction: ((caller: Caller) => unknown) | undefined;

  constructor(log: (message: string, error: unknown) => void) {
    this.log = log;
  }

  restrict(restriction: Restriction): void {
    if (typeof restriction === 'function') this.restriction = restriction;
    else if (restriction === false || isPlainObject(restriction))
      this.restriction = (): unknown => restriction;
    else throw invalid('the restriction', 'a function, a selector or false', restriction);
  }

  allow(rules: AllowRules): void {
    const given = Object.entries(objectOf('the rules', rules, ACTIONS));
    const checked = given.map(
      ([action, rule]) => [action as Action, functionOf<Rule>(`the rule ${action}`, rule)] as const,
    );
    for (const [action, rule] of checked)
      this.rules.set(action, [...(this.rules.get(action) ?? []), rule]);
  }

  /** The engine as this caller may see it. Why a rule failed goes to the log, never to the client. */
  async view(engine: LiveEngine, caller: Caller): Promise<LiveView> {
    if (!this.restriction) return engine.unrestricted;
    try {
      return engine.restrict((await this.restriction(caller)) as Selector | false);
    } catch (error) {
      this.log('The restriction failed, so the search was refused.', error);
      throw new SpometError(
        'not-allowed',
        "The app's restriction failed; the server's log says why.",
      );
    }
  }

  /** Resolves if a rule allows the action. `insecure` stands in for write rules until there is any rule. */
  async permit(
    action: Action,
    insecure: boolean,
    userId: string | null,
    ...args: unknown[]
  ): Promise<void> {
    if (insecure && action !== 'configure' && this.rules.size === 0) return;
    for (const rule of this.rules.get(action) ?? []) {
      try {
        if (await rule(userId, ...args)) return;
      } catch (error) {
        this.log(`The rule ${action} failed, so the call was refused.`, error);
        break;
      }
    }
    throw new SpometError(
      'not-allowed',
      `This client may not ${action}; see Spomet.allow({ ${action} }).`,
    );
  }
}
