// The npm entry `spomet/console`. Importing it defines `<spomet-console>`.
import { withTimeout } from '../../async/timeout';
import { nameOf } from '../../model/arguments';
import type { SearchOptions } from '../../types';
import type { AskConsole } from '../../types/console';
import { REQUEST_MILLIS } from '../search/attempts';
import { fetchJson, jsonOf, posting } from '../search/routes';
import type { Mounted } from '../search/source';
import { mountConsoleOver } from './console';

export interface ConsoleOptions {
  /** Where the app has put `consoleHandler`. */
  url: string;
  /** The options of its trial searches, such as those of the app's own page. */
  options?: SearchOptions;
}

/** Puts the console into `host`. */
export function mountConsole(host: Element, { url, options = {} }: ConsoleOptions): Mounted {
  nameOf("the console's url", url);
  const ask: AskConsole = (action, input) =>
    withTimeout(fetchJson(url, posting(JSON.stringify({ action, input }))), REQUEST_MILLIS);
  return mountConsoleOver(host, ask, JSON.parse(jsonOf(options)));
}

function defineElement(name: string): void {
  class ConsoleElement extends HTMLElement {
    static observedAttributes = ['url', 'options'];
    private mounted: Mounted | undefined;

    connectedCallback(): void {
      const options = JSON.parse(this.getAttribute('options') ?? '{}');
      this.mounted = mountConsole(this, { url: this.getAttribute('url')!, options });
    }

    disconnectedCallback(): void {
      this.mounted?.destroy();
      this.mounted = undefined;
    }

    attributeChangedCallback(): void {
      if (!this.mounted) return;
      this.disconnectedCallback();
      this.connectedCallback();
    }
  }
  if (!customElements.get(name)) customElements.define(name, ConsoleElement);
}

if (typeof customElements !== 'undefined') defineElement('spomet-console');
