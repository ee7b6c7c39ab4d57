import { mountSearchBox } from './widgets/box';
import { mountResults } from './widgets/results';
import type { Mounted, SearchSource } from './search/source';

/** `<spomet-search>` or `<spomet-results>`. */
export interface SearchElement extends HTMLElement {
  /** The search to drive or show; by default the page's own. */
  search: SearchSource | undefined;
}

function define(
  name: string,
  observed: string[],
  fallback: () => SearchSource | undefined,
  mount: (host: HTMLElement, source: SearchSource) => Mounted,
): void {
  if (customElements.get(name)) return;
  class SpometElement extends HTMLElement implements SearchElement {
    static observedAttributes = observed;
    private given: SearchSource | undefined;
    private mounted: Mounted | undefined;
    private connected = false;

    get search(): SearchSource | undefined {
      return this.given ?? fallback();
    }

    set search(source: SearchSource | undefined) {
      if (source === this.given) return;
      this.given = source;
      this.remount();
    }

    connectedCallback(): void {
      // A property that was set before the element was defined hides the setter.
      const early = Object.getOwnPropertyDescriptor(this, 'search');
      if (early && Reflect.deleteProperty(this, 'search')) this.given = early.value as SearchSource;
      this.connected = true;
      this.remount();
    }

    disconnectedCallback(): void {
      this.connected = false;
      this.remount();
    }

    attributeChangedCallback(_: string, before: string | null, after: string | null): void {
      if (before !== after) this.remount();
    }

    private remount(): void {
      this.mounted?.destroy();
      const source = this.connected && this.search;
      this.mounted = source ? mount(this, source) : undefined;
    }
  }
  customElements.define(name, SpometElement);
}

/** Defines `<spomet-search>` and `<spomet-results>`. Those without a `search` of their own use `fallback`. */
export function defineElements(fallback: () => SearchSource | undefined = () => undefined): void {
  define(
    'spomet-search',
    ['placeholder', 'button-text', 'field-size-class', 'instant'],
    fallback,
    (host, source) => {
      const read = (name: string): string | undefined => host.getAttribute(name) ?? undefined;
      return mountSearchBox(host, source, {
        placeholder: read('placeholder'),
        buttonText: read('button-text'),
        fieldSizeClass: read('field-size-class'),
        instant: read('instant') !== 'false',
      });
    },
  );
  define('spomet-results', [], fallback, mountResults);
}
