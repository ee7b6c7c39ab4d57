import partition from 'lodash/partition';
import { judgeable } from '../../index/gaps';
import type { SearchIndex } from '../../index/search-index';
import type { Snapshot } from '../../index/snapshot';
import { Budget, OverBudget } from '../budget/budget';
import type { Narrowing } from '../filter/narrowing';
import { maySee } from '../filter/partitions';
import type { Scope } from '../filter/scope';
import { Visibility } from '../filter/visibility';
import { warnOfRestriction, warnOfUnknownNames } from '../name-warnings';
import { warnOfPlace } from '../places/warning';
import type { Weights } from '../ranking/weights';
import type { Caller } from '../turns/caller';
import { SearchPacer } from '../turns/search-pacer';
import { openContext, type SearchContext } from './search-context';
import { WorkspacePool } from './workspace-pool';

/** Who asks, and what they may see. */
export interface Asker extends Caller {
  scope: Scope;
  /** For the functions of the app's operators. */
  context?: unknown;
}

export interface Wanted {
  asker: Asker;
  narrowing?: Narrowing;
  /** In place of the one that the limits give. */
  budget?: Budget;
}

/** Lends an engine's searches their contexts, and keeps what the next one can use again. */
export class Contexts {
  private readonly index: SearchIndex;
  private readonly weights: () => Weights;
  private readonly visibility: Visibility;
  private readonly workspaces: WorkspacePool;

  constructor(index: SearchIndex, weights: () => Weights) {
    this.index = index;
    this.weights = weights;
    this.visibility = new Visibility(index.limits.scopeCacheBytes);
    this.workspaces = new WorkspacePool(index.limits);
  }

  /**
   * Opens the segments as a scope sees them, for as long as `work` takes. If its optional parts
   * leave too little memory for the rest, it runs again without them.
   */
  async lend<T>(
    snapshot: Snapshot,
    { asker, narrowing = {}, budget = new Budget(this.index.limits) }: Wanted,
    work: (context: SearchContext) => Promise<T>,
  ): Promise<T> {
    const { index, visibility } = this;
    const { scope } = asker;
    const [own, others] = partition(snapshot.segments, (segment) => maySee(scope, segment));
    const { state, segments } = await judgeable(index, { ...snapshot, segments: own }, scope);
    if (scope) warnOfRestriction(index, state, scope);
    // A name is nearly always found in the first segment, which is opened anyway.
    await warnOfUnknownNames(index, { ...snapshot, segments: [...own, ...others] }, narrowing);
    const weightOf = this.weights().at(state);
    const readers = segments.map((segment) => index.reader(segment));
    const pacer = new SearchPacer(index.limits, asker);
    const attempt = (own: Budget): Promise<T> =>
      this.workspaces.lend({ pacer, budget: own }, async (workspace) => {
        const options = { scope, narrowing, visibility, weightOf, workspace };
        const result = await work(await openContext(readers, options));
        for (const [attribute, address] of workspace.malformedPlaces)
          await warnOfPlace(index, attribute, address);
        return result;
      });
    return attempt(budget).catch((error: unknown) => {
      if (!(error instanceof OverBudget && error.isAvoidable)) throw error;
      return attempt(new Budget(index.limits, { withOptional: false }));
    });
  }
}
