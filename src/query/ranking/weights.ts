import type { State } from '../../index/commit/state';
import { objectOf, weightOf } from '../../model/arguments';

/** MongoDB's wildcard for a text index, which stands for every path that has a string. */
export const EVERY_STRING = '$**';

export type PathWeight = (type: string, path: string) => number;

/** The weight of the path itself, or else of the nearest one that it lies under. */
function nearest(
  weights: ReadonlyMap<string, number> | undefined,
  path: string,
): number | undefined {
  for (let end = path.length; weights && end > 0; end = path.lastIndexOf('.', end - 1)) {
    const weight = weights.get(path.slice(0, end));
    if (weight !== undefined) return weight;
  }
  return undefined;
}

/** How much each path counts. Weights apply when searching, so changing them needs no reindexing. */
export class Weights {
  private readonly byPath: Map<string, number>;

  constructor(given: unknown = {}) {
    const entries = Object.entries(objectOf('weights', given));
    this.byPath = new Map(
      entries.map(([path, weight]) => [path, weightOf(`weights.${path}`, weight)]),
    );
  }

  /** An attachment's weights come first for its type. Every server has them, from the manifest. */
  at(state: State): PathWeight {
    const attached = new Map(
      state.attachments.map(({ type, weights }) => [type, new Map(weights)]),
    );
    return (type, path) => {
      const own = attached.get(type);
      return nearest(own, path) ?? nearest(this.byPath, path) ?? own?.get(EVERY_STRING) ?? 1;
    };
  }
}
