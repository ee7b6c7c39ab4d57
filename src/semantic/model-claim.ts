import type { State } from '../index/commit/state';
import type { SearchIndex } from '../index/search-index';
import { show, type SpometError } from '../model/errors';
import { embeddingFailed } from './checked-embed';

/**
 * An index has the vectors of one model. During a rolling deploy, old and new servers would replace
 * each other's for ever, at a cost. So a server may replace only the model that it found at its start,
 * and only once: the newest server wins.
 */
export class ModelClaim {
  private readonly model: string | undefined;
  private replaceable: string | undefined;

  constructor({ manifest, model }: SearchIndex) {
    this.model = model;
    this.replaceable = manifest.state.vectors?.model;
    manifest.listen(() => {
      if (manifest.state.vectors?.model === model) this.replaceable = undefined;
    });
  }

  readonly holdsIn = ({ vectors }: State): boolean =>
    !vectors || vectors.model === this.model || vectors.model === this.replaceable;

  errorIn(state: State): SpometError | undefined {
    if (this.holdsIn(state)) return undefined;
    return embeddingFailed(
      `Another server has changed the model to ${show(state.vectors!.model)}, and this one has ` +
        `${show(this.model)}; give all servers the same semantic.model.`,
    );
  }
}
