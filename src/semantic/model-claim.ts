import type { State } from '../index/commit/state';
import type { SearchIndex } from '../index/search-index';
import { show, type SpometError } from '../model/errors';
import { embeddingFailed } from './checked-embed';

/**
 * An index has the vectors of one model. During a rolling deploy, old and new servers would replace
 * each other's for ever, at a cost. So a server may replace only those of servers that started before it.
 */
export class ModelClaim {
  /** When this server started. It is later than the claim that it found, whatever the clocks say. */
  readonly since: number;
  private readonly model: string | undefined;

  constructor({ manifest, model }: SearchIndex) {
    this.model = model;
    this.since = Math.max(Date.now(), (manifest.state.vectors?.since ?? 0) + 1);
  }

  holdsIn({ vectors }: State): boolean {
    return !vectors || vectors.model === this.model || vectors.since < this.since;
  }

  errorIn(state: State): SpometError | undefined {
    if (this.holdsIn(state)) return undefined;
    return embeddingFailed(
      `Another server has changed the model to ${show(state.vectors!.model)}, and this one has ` +
        `${show(this.model)}; give all servers the same semantic.model.`,
    );
  }
}
