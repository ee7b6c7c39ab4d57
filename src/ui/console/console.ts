import { hasCode, messageOf } from '../../model/errors';
import type { SearchOptions } from '../../types';
import type { AskConsole, Overview } from '../../types/console';
import { element, setText } from '../dom';
import type { Mounted } from '../search/source';
import { addStyles } from '../widgets/styles/add-styles';
import { CSS } from '../widgets/styles/css';
import { Changes } from './changes';
import { healthOf } from './health';
import { type Change, type Desk, field, Redrawn, section } from './parts';
import { Rules } from './rules';
import { searchesOf } from './searches';
import { CSS as OWN_CSS } from './styles/css';
import { Trial } from './trial';

const PERIODS = { 7: 'Last 7 days', 30: 'Last 30 days', 3650: 'All that are kept' };
const USUAL_PERIOD = 30;
const LEAST_PAUSE_MILLIS = 3000;
const LONGEST_PAUSE_MILLIS = 60_000;
/** An open console takes at most about a twentieth of a server's time. */
const REST_FACTOR = 20;

class Console implements Desk {
  readonly root = element('div', { class: 'spomet spomet-console', lang: 'en', dir: 'ltr' });
  readonly ask: AskConsole;
  private readonly failure = element('p', { class: 'spomet-error', role: 'alert' });
  private readonly period = element(
    'select',
    {},
    ...Object.entries(PERIODS).map(([days, name]) => new Option(name, days)),
  );
  private readonly periodField = field('Period', this.period);
  private readonly health = new Redrawn();
  private readonly searches = new Redrawn();
  private readonly rules = new Rules(this);
  private readonly trial: Trial;
  private readonly changes: Changes;
  private readonly panels: HTMLElement;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts the requests for an overview, of which only the last may answer. */
  private asked = 0;
  private isStopped = false;

  constructor(ask: AskConsole, options: SearchOptions | undefined) {
    this.ask = ask;
    this.changes = new Changes(ask, () => this.refresh());
    this.trial = new Trial(this, options);
    this.period.value = `${USUAL_PERIOD}`;
    this.period.onchange = () => void this.refresh();
    this.panels = element(
      'div',
      {},
      section('Health', this.health.node),
      section('Searches', this.periodField, this.searches.node),
      this.trial.node,
      this.rules.node,
      this.changes.node,
    );
    this.root.append(this.failure);
  }

  mend(phrase: string): void {
    this.trial.open(phrase);
  }

  change(change: Change): Promise<boolean> {
    return this.changes.make(change);
  }

  async refresh(): Promise<void> {
    if (this.isStopped) return;
    const [own, started] = [++this.asked, performance.now()];
    clearTimeout(this.timer);
    try {
      const overview = await this.ask('overview', { days: Number(this.period.value) });
      if (own === this.asked) this.show(overview);
    } catch (error) {
      if (own === this.asked) this.fail(error);
    }
    const earned = Math.min(LONGEST_PAUSE_MILLIS, (performance.now() - started) * REST_FACTOR);
    if (own === this.asked) this.refreshAfter(this.failure.hasChildNodes() ? 0 : earned);
  }

  stop(): void {
    this.isStopped = true;
    this.asked++;
    clearTimeout(this.timer);
    this.trial.stop();
  }

  private refreshAfter(millis: number): void {
    const act = (): void => (document.hidden ? this.refreshAfter(0) : void this.refresh());
    this.timer = setTimeout(act, Math.max(LEAST_PAUSE_MILLIS, millis));
  }

  private show(overview: Overview): void {
    const { status, insights, rules } = overview;
    setText(this.failure, '');
    if (!this.panels.parentNode) this.root.append(this.panels);
    this.periodField.hidden = !insights;
    this.health.show(status, () => healthOf(status));
    this.searches.show([insights, rules], () => searchesOf(overview, this));
    this.trial.showRules(rules);
    this.rules.show(overview);
  }

  /** One who may no longer configure sees nothing more. */
  private fail(error: unknown): void {
    const isRefused = hasCode(error, 'not-allowed');
    if (isRefused) this.panels.remove();
    const what = isRefused ? 'The server refuses the console.' : 'The console is out of date.';
    setText(this.failure, `${what} ${messageOf(error)}`);
  }
}

/** Puts the console into `host`. Its trial searches have these options. */
export function mountConsoleOver(host: Element, ask: AskConsole, options?: SearchOptions): Mounted {
  const own = new Console(ask, options);
  for (const css of [OWN_CSS, CSS]) addStyles(host, css);
  host.append(own.root);
  void own.refresh();
  return {
    redraw: () => void own.refresh(),
    destroy(): void {
      own.stop();
      own.root.remove();
    },
  };
}
