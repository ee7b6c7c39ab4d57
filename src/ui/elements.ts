import { SpometError } from '../model/errors';
import { decode } from './search/place-in-url';
import type { Mounted, PageSource, SearchSource } from './search/source';
import { type Given, type Kind, WIDGETS } from './widgets/all';

/** One of Spomet's elements, such as `<spomet-search>`. Any of a widget's options may be a property. */
export interface SearchElement extends HTMLElement {
  /** The search to drive or show; by default the page's own. */
  search: SearchSource | undefined;
}

const attributeFor = (option: string): string =>
  option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export function defineElement(
  widget: string,
  { options, mount }: Kind,
  fallback: () => SearchSource | undefined,
): void {
  const name = `spomet-${widget}`;
  const properties = ['search', ...options];
  if (customElements.get(name)) return;

  class SpometElement extends HTMLElement {
    static observedAttributes = properties.map(attributeFor);
    readonly given: Given = {};
    private mounted: Mounted | undefined;
    private connected = false;

    connectedCallback(): void {
      // A property that was set before the element was defined hides the setter.
      for (const property of properties) {
        const early = Object.getOwnPropertyDescriptor(this, property);
        if (early && Reflect.deleteProperty(this, property)) this.given[property] = early.value;
      }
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

    read(property: string): unknown {
      if (property === 'search') return this.given.search ?? fallback();
      const text = this.getAttribute(attributeFor(property)) ?? undefined;
      return this.given[property] ?? (text && property === 'value' ? decode(text, JSON) : text);
    }

    remount(): void {
      this.mounted?.destroy();
      this.mounted = undefined;
      if (!this.connected) return;
      if (this.hasAttribute('search') && !this.given.search) {
        const remedy = 'set it as a property, or in React use the components of spomet/react';
        throw new SpometError(
          'invalid-argument',
          `<${name}> got its search as an attribute; ${remedy}.`,
        );
      }
      const source = this.read('search') as PageSource | undefined;
      const given = Object.fromEntries(options.map((option) => [option, this.read(option)]));
      this.mounted = source && mount(this, source, given);
    }
  }

  for (const property of properties) {
    Object.defineProperty(SpometElement.prototype, property, {
      get(this: SpometElement) {
        return this.read(property);
      },
      set(this: SpometElement, value: unknown) {
        if (value === this.given[property]) return;
        this.given[property] = value;
        this.remount();
      },
    });
  }
  customElements.define(name, SpometElement);
}

/** Defines an element for each widget. Those without a `search` of their own use `fallback`. */
export function defineElements(fallback: () => SearchSource | undefined = () => undefined): void {
  for (const [widget, kind] of Object.entries(WIDGETS)) defineElement(widget, kind, fallback);
}
