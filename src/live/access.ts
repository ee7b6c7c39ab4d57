import { functionOf, isPlainObject, objectOf } from '../model/arguments';
import { invalid, SpometError } from '../model/errors';
import type { LiveEngine, LiveView } from '../types/live';
import type {
  AllowRules,
  Caller,
  ObservableCursor,
  Question,
  Restriction,
} from '../types/meteor-rules';
import { type Cursor, cursorOf, transformAlike } from './observers';

type Action = keyof AllowRules;
type WriteRule = (userId: string | null, ...args: unknown[]) => unknown;
/** A restriction, as a function. */
export type Rule = (question: Question) => unknown;
export type Ask = (rule: Rule) => Promise<unknown>;

const ACTIONS: Action[] = ['add', 'replace', 'remove', 'configure'];

export function ruleOf(name: string, restriction: unknown): Rule {
  if (typeof restriction === 'function') return (question) => restriction(question);
  if (restriction === false || isPlainObject(restriction)) return () => restriction;
  throw invalid(name, 'a function, a selector or false', restriction);
}

/** For a single call, which no later change concerns. Its rules share what they read. */
export function askOnce(
  caller: Caller,
  keyOf: (cursor: Cursor) => unknown = (cursor) => cursor,
): Ask {
  const read = new Map<unknown, [first: Cursor, documents: Promise<unknown[]>]>();
  const observe = async <Doc>(given: ObservableCursor<Doc>): Promise<Doc[]> => {
    const cursor = cursorOf(given);
    const key = keyOf(cursor);
    if (!read.has(key)) read.set(key, [cursor, cursor.fetchAsync()]);
    const [first, documents] = read.get(key)!;
    return transformAlike(first, cursor) ? ([...(await documents)] as Doc[]) : cursor.fetchAsync();
  };
  return async (rule) => rule({ ...caller, observe });
}

/** What clients may see and do. Whatever goes wrong in a rule refuses. */
export class Access {
  private readonly rules = new Map<Action, WriteRule[]>();
  private readonly log: (message: string, error: unknown) => void;
  private restriction: Rule | undefined;
  private readonly byType = new Map<string, Rule>();

  constructor(log: (message: string, error: unknown) => void) {
    this.log = log;
  }

  /** All that decide what a client sees. */
  get restrictions(): Rule[] {
    return [...(this.restriction ? [this.restriction] : []), ...this.byType.values()];
  }

  restrict(restriction: Restriction): void {
    this.restriction = ruleOf('the restriction', restriction);
  }

  /** Returns the way to take the rule away, after which the type is hidden. */
  restrictType(type: string, rule: Rule): () => void {
    this.byType.set(type, rule);
    return () => {
      if (this.byType.get(type) === rule) this.byType.set(type, () => false);
    };
  }

  allow(rules: AllowRules): void {
    const given = Object.entries(objectOf('the rules', rules, ACTIONS));
    const checked = given.map(
      ([action, rule]) =>
        [action as Action, functionOf<WriteRule>(`the rule ${action}`, rule)] as const,
    );
    for (const [action, rule] of checked)
      this.rules.set(action, [...(this.rules.get(action) ?? []), rule]);
  }

  /** The engine as the rules' answers allow it. Why a rule failed goes to the log, never to the client. */
  async view(engine: LiveEngine, ask: Ask): Promise<LiveView> {
    const askType = async ([type, rule]: [string, Rule]): Promise<[string, unknown]> => [
      type,
      await ask(rule),
    ];
    try {
      const [selector, ...byType] = await Promise.all([
        this.restriction ? ask(this.restriction) : {},
        ...Array.from(this.byType, askType),
      ]);
      return engine.forClient(selector, new Map(byType));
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
