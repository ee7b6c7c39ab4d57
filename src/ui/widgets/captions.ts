// The chips name a refinement as the widget that sets it does.

import type { AttributeValue } from '../../types';
import type { Wording } from '../words/wording';

export interface Caption {
  attribute: string;
  label: string;
  /** The text for a ticked value or a radius. An empty one leaves the label alone. */
  nameOf?(value: AttributeValue, wording: Wording): string;
}

/** The captions of one search's widgets. */
export class Captions {
  private readonly all = new Set<Caption>();
  private readonly listeners = new Set<() => void>();

  /** Returns the way to take it out again. */
  add(caption: Caption): () => void {
    this.all.add(caption);
    this.changed();
    return () => {
      this.all.delete(caption);
      this.changed();
    };
  }

  of(attribute: string): Caption {
    return (
      [...this.all].find((each) => each.attribute === attribute) ?? { attribute, label: attribute }
    );
  }

  watch(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  changed(): void {
    for (const listener of this.listeners) listener();
  }
}

const bySource = new WeakMap<object, Captions>();

export function captionsOf(source: object): Captions {
  if (!bySource.has(source)) bySource.set(source, new Captions());
  return bySource.get(source)!;
}
