import { Mutex } from '../../async/mutex';
import { messageOf } from '../../model/errors';
import type { AskConsole, ConsoleRule } from '../../types/console';
import { element, parkFocus } from '../dom';
import { button, type Change, type Child } from './parts';

/** Makes the console's changes one after another, and says in one line how the last has gone. */
export class Changes {
  readonly node = element('div', { class: 'spomet-message', role: 'status' });
  private readonly ask: AskConsole;
  private readonly refresh: () => Promise<void>;
  private readonly queue = new Mutex();

  constructor(ask: AskConsole, refresh: () => Promise<void>) {
    this.ask = ask;
    this.refresh = refresh;
  }

  /** Each starts from the rules as they are by then, so that it undoes nobody's. */
  make(change: Change): Promise<boolean> {
    return this.queue.run(async () => {
      this.show(element('span', {}, 'Saving…'));
      const outcome = await this.ask('rules', {})
        .then(change)
        .catch((error: unknown) => new Error(messageOf(error)));
      await this.refresh();
      const close = button('Close', () => this.show(), 'this message');
      if (outcome instanceof Error) {
        this.show(element('span', { class: 'spomet-error' }, outcome.message), close);
        return false;
      }
      const { done, before } = outcome;
      this.show(
        element('span', {}, done),
        before ? button('Undo', () => this.restore(before)) : '',
        close,
      );
      return true;
    });
  }

  private restore(rule: ConsoleRule): void {
    void this.make(async () => {
      await this.ask('set', rule);
      return { done: `The rule “${rule.id}” is as it was.` };
    });
  }

  private show(...parts: Child[]): void {
    if (this.node.querySelector(':focus')) parkFocus(this.node);
    this.node.replaceChildren(...parts);
  }
}
