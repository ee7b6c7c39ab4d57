import type { ConsoleRule, Overview } from '../../types/console';
import { element } from '../dom';
import {
  button,
  type Change,
  type Child,
  type Desk,
  hint,
  quoted,
  Redrawn,
  section,
} from './parts';
import { save } from './rule-edits';
import { ruleForm } from './rule-form';

const listed = (texts: string[]): Child[] =>
  texts.flatMap((text, i) => [i > 0 ? ', ' : '', quoted(text)]);

/** The list of rules. At most one of them is being changed. */
export class Rules {
  private readonly desk: Desk;
  private readonly list = new Redrawn();
  readonly node = section('Rules', this.list.node);
  private rules: ConsoleRule[] = [];
  private titles = new Map<string, string>();
  private edited: string | undefined;

  constructor(desk: Desk) {
    this.desk = desk;
  }

  /** An open form keeps what has been typed, so the list waits until it closes. */
  show({ rules, titles }: Overview): void {
    this.rules = rules;
    this.titles = new Map(titles);
    if (this.edited === undefined) this.edit(undefined);
  }

  private edit(id: string | undefined): void {
    const { rules } = this;
    this.edited = id;
    this.list.show([rules, [...this.titles], id], () =>
      rules.length > 0
        ? [element('ul', { class: 'spomet-rows' }, ...rules.map((rule) => this.itemOf(rule)))]
        : [hint('There are none yet. Try a phrase to add a synonym or to pin a result.')],
    );
    if (id !== undefined) this.list.node.querySelector<HTMLElement>('input, textarea')?.focus();
  }

  private readonly titleOf = (record: string): string => this.titles.get(record) || record;

  private sentencesOf({ synonyms, phrase = '', pin = [], hide = [] }: ConsoleRule): Child[][] {
    const about = (verb: string, records: string[]): Child[][] =>
      records.length > 0
        ? [[quoted(phrase), ` ${verb} `, ...listed(records.map(this.titleOf)), '.']]
        : [];
    const sentences = [...about('pins', pin), ...about('hides', hide)];
    if (Array.isArray(synonyms)) sentences.push([...listed(synonyms), ' find each other.']);
    else if (synonyms)
      sentences.push([quoted(synonyms.from), ' also finds ', ...listed(synonyms.to), '.']);
    return sentences;
  }

  private itemOf(rule: ConsoleRule): HTMLElement {
    const { id } = rule;
    if (id === this.edited) return element('li', {}, this.formFor(rule));
    const remove: Change = async (latest) => {
      await this.desk.ask('remove', { id });
      return {
        done: `The rule “${id}” is removed.`,
        before: latest.find((each) => each.id === id) ?? rule,
      };
    };
    const sentences = this.sentencesOf(rule).map((parts) => element('div', {}, ...parts));
    const buttons = [
      button('Change', () => this.edit(id), id),
      button('Remove', () => void this.desk.change(remove), id),
    ];
    return element(
      'li',
      { class: 'spomet-row' },
      element('div', {}, ...sentences),
      ...(this.edited === undefined ? buttons : []),
    );
  }

  private formFor(rule: ConsoleRule): HTMLElement {
    const { desk } = this;
    const close = (): void => this.edit(undefined);
    const store = async (changed: ConsoleRule): Promise<void> => {
      let isOutdated = false;
      const isSaved = await desk.change(async (latest) => {
        isOutdated = !latest.some((each) => JSON.stringify(each) === JSON.stringify(rule));
        if (isOutdated)
          throw new Error(
            'That rule has been changed meanwhile, so yours is not saved. Change it again.',
          );
        await save(changed, desk.ask);
        return { done: `The rule “${rule.id}” is changed.`, before: rule };
      });
      if (isSaved || isOutdated) close();
    };
    return ruleForm(rule, { titleOf: this.titleOf, cancel: close, save: store });
  }
}
