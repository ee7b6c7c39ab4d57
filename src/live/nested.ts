import type { Attributes, AttributeValue } from '../types';

/** The attribute `author.name` becomes `{ author: { name } }`, as it would in a MongoDB projection. */
export function nested(pairs: [string, AttributeValue][]): Attributes {
  const attributes: Record<string, unknown> = {};
  for (const [name, value] of pairs) {
    const steps = name.split('.');
    if (steps.includes('__proto__')) continue;
    let parent = attributes;
    for (const step of steps.slice(0, -1)) {
      if (!Object.prototype.hasOwnProperty.call(parent, step)) parent[step] = {};
      parent = parent[step] as typeof parent;
    }
    parent[steps[steps.length - 1]] = value;
  }
  return attributes as Attributes;
}
