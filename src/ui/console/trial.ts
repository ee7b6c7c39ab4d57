import { messageOf } from '../../model/errors';
import type { SearchOptions } from '../../types';
import type { ConsoleRule, Output, TrialResult } from '../../types/console';
import { element } from '../dom';
import { Latest } from '../search/latest';
import { renderSnippet } from '../snippets';
import { button, counted, type Desk, field, quoted, Redrawn, section } from './parts';
import { reasonsOf } from './reasons';
import { placed, type Placing, rulesFor, save, synonymRule } from './rule-edits';

const TYPING_MILLIS = 150;

const DONE: Record<Placing, string> = {
  pin: 'is pinned for',
  hide: 'is hidden for',
  neither: 'is no longer pinned for',
};

const textField = (): HTMLInputElement =>
  element('input', { type: 'text', autocomplete: 'off', spellcheck: 'false' });

/** Tries a phrase, and mends it. Other words show what could be pinned, and can become its synonym. */
export class Trial {
  readonly node: HTMLElement;
  private readonly desk: Desk;
  private readonly options: SearchOptions | undefined;
  private readonly phrase = textField();
  private readonly other = textField();
  private readonly adding = element(
    'button',
    { class: 'spomet-submit', disabled: '' },
    'Add synonym',
  );
  private readonly status = element('p', { class: 'spomet-status', role: 'status' });
  private readonly results = new Redrawn();
  private readonly latest = new Latest();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private rules: ConsoleRule[] = [];

  constructor(desk: Desk, options: SearchOptions | undefined) {
    this.desk = desk;
    this.options = options;
    const fields = [field('Phrase', this.phrase), field('It should find', this.other)];
    const form = element('form', { class: 'spomet-row' }, ...fields, this.adding);
    form.oninput = () => {
      this.stop();
      this.adding.disabled = this.phrase.value.trim() === '' || this.other.value.trim() === '';
      this.timer = setTimeout(() => this.search(), TYPING_MILLIS);
    };
    form.onsubmit = (event) => {
      event.preventDefault();
      void this.addSynonym();
    };
    // In a search field, Enter is expected to search, and must not store a rule.
    form.onkeydown = (event) => {
      if (event.key === 'Enter' && event.target !== this.adding) event.preventDefault();
    };
    this.node = section('Try a phrase', form, this.status, this.results.node);
  }

  open(phrase: string): void {
    this.phrase.value = phrase;
    this.showOwnResults();
    this.node.scrollIntoView({ block: 'start' });
    this.other.focus({ preventScroll: true });
  }

  showRules(rules: ConsoleRule[]): void {
    if (JSON.stringify(rules) === JSON.stringify(this.rules)) return;
    this.rules = rules;
    this.search();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.latest.cancel();
  }

  private showOwnResults(): void {
    this.other.value = '';
    this.adding.disabled = true;
    this.search();
  }

  private search(): void {
    const phrase = this.phrase.value;
    const searched = this.other.value.trim() === '' ? phrase : this.other.value;
    const say = (...parts: (Node | string)[]): void => {
      this.status.replaceChildren(...parts);
      this.results.show(null, () => []);
    };
    this.stop();
    if (searched.trim() === '') return say();
    this.latest.run(
      () => this.desk.ask('trial', { phrase: searched, options: this.options }),
      (answer) => this.show(answer, searched, phrase),
      (error) => say(element('span', { class: 'spomet-error' }, messageOf(error))),
    );
  }

  private show({ total, results }: Output<'trial'>, searched: string, phrase: string): void {
    const pins = rulesFor(phrase, this.rules).flatMap(({ pin = [] }) => pin);
    const placingsOf = ({ record }: TrialResult): [string, Placing][] => {
      if (phrase.trim() === '') return [];
      if (pins.includes(record)) return [['Unpin', 'neither']];
      return searched === phrase
        ? [
            ['Pin', 'pin'],
            ['Hide', 'hide'],
          ]
        : [['Pin', 'pin']];
    };
    this.status.replaceChildren(
      quoted(searched),
      ` finds ${total > 0 ? counted(total, 'result') : 'nothing'}.`,
    );
    this.results.show([results, searched, phrase, pins], () => {
      const items = results.map((result) => this.itemOf(result, phrase, placingsOf(result)));
      return items.length > 0 ? [element('ol', { class: 'spomet-rows' }, ...items)] : [];
    });
  }

  private itemOf(result: TrialResult, phrase: string, placings: [string, Placing][]): HTMLElement {
    const { record, title, excerpt } = result;
    const name = title.text || record;
    const place = async (placing: Placing): Promise<void> => {
      const isDone = await this.desk.change(async (latest) => {
        for (const rule of placed(phrase, record, placing, latest)) await save(rule, this.desk.ask);
        return { done: `“${name}” ${DONE[placing]} “${phrase}”.` };
      });
      if (isDone) this.showOwnResults();
    };
    const text = element(
      'div',
      {},
      element(
        'div',
        { class: 'spomet-title', dir: 'auto' },
        ...(title.text ? renderSnippet(title) : [record]),
      ),
      element('p', { class: 'spomet-snippet', dir: 'auto' }, ...renderSnippet(excerpt)),
      reasonsOf(result),
    );
    const buttons = placings.map(([verb, placing]) =>
      button(verb, () => void place(placing), name),
    );
    return element('li', { class: 'spomet-row' }, text, ...buttons);
  }

  /** The words are shown by an ordinary search, which finds more than a synonym does. So it is tried before it stays. */
  private async addSynonym(): Promise<void> {
    const [phrase, other] = [this.phrase.value, this.other.value];
    const { ask } = this.desk;
    const totalOf = async (text: string): Promise<number> =>
      (await ask('trial', { phrase: text, options: this.options })).total;
    const isAdded = await this.desk.change(async (latest) => {
      const rule = synonymRule(phrase, other, latest);
      await save(rule, ask);
      if ((await totalOf(phrase)) > 0 || (await totalOf(other)) === 0)
        return { done: `“${phrase}” and “${other}” now find each other.` };
      if (!latest.includes(rule)) await ask('remove', { id: rule.id });
      const why = 'A synonym finds only whole words that stand side by side.';
      throw new Error(
        `As a synonym, “${other}” would find nothing. ${why} Use fewer words, or pin a result.`,
      );
    });
    if (!isAdded) return;
    this.other.focus({ preventScroll: true });
    this.showOwnResults();
  }
}
