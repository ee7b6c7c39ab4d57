import { Mutex } from '../async/mutex';
import { randomId, type State } from '../index/commit/state';
import type { SearchIndex } from '../index/search-index';
import { invalid } from '../model/errors';
import { assertLimit } from '../model/limits';
import { compareStrings } from '../model/values/order';
import { RuleSet, type StoredRule } from '../query/curation/rule-set';
import { boundedName } from '../write/names';
import { ruleJsonOf } from './rule';

const SHELF = 'learning.rules';
const NONE = new RuleSet([]);

/**
 * The stored rules of curation. They lie beside the index, and the manifest says when they have
 * changed. So they reach every search as a write does, and cost no trip of their own.
 */
export class Rules {
  private readonly index: SearchIndex;
  private readonly changes = new Mutex();
  private known: { version: string; rules: Promise<RuleSet> } | undefined;

  constructor(index: SearchIndex) {
    this.index = index;
  }

  /** Takes over the rules that the manifest does not know of, since it is new or was restored. */
  async adopt(): Promise<void> {
    if (this.index.manifest.state.rules === undefined && (await this.list()).length > 0)
      await this.announce();
  }

  /** The rules as they were at a state, or later. */
  readonly at = async ({ rules: version }: State): Promise<RuleSet> => {
    if (version === undefined) return NONE;
    if (this.known?.version !== version) {
      const known = { version, rules: this.list().then((all) => new RuleSet(all)) };
      known.rules.catch(() => this.known === known && (this.known = undefined));
      this.known = known;
    }
    return this.known.rules;
  };

  async list(): Promise<({ id: string } & StoredRule)[]> {
    const items = await this.index.store.readItems(SHELF);
    items.sort((a, b) => compareStrings(a.id, b.id));
    return items.map(({ id, json }) => ({ id, ...(JSON.parse(json) as StoredRule) }));
  }

  set(given: unknown, rule: unknown): Promise<void> {
    const { store, limits } = this.index;
    const id = this.idOf(given);
    const json = ruleJsonOf(id, rule, limits);
    return this.changes.run(async () => {
      const ids = (await store.readItems(SHELF)).map((item) => item.id);
      if (!ids.includes(id)) assertLimit(limits, 'rules', 'The number of rules', ids.length + 1);
      await store.putItem(SHELF, { id, version: randomId(), json });
      await this.announce();
    });
  }

  /** It announces in any case, since an earlier call may have been cut off before it did. */
  remove(given: unknown): Promise<boolean> {
    const { store } = this.index;
    const id = this.idOf(given);
    return this.changes.run(async () => {
      const found = await store.readItems(SHELF, [id, id]);
      await store.deleteItems(SHELF, [[id, id]]);
      await this.announce();
      return found.length > 0;
    });
  }

  /** MongoDB would store half of a surrogate pair as another character. */
  private idOf(given: unknown): string {
    const id = boundedName("the rule's id", given, this.index.limits);
    if (/\p{Surrogate}/u.test(id)) throw invalid("the rule's id", 'well-formed text', id);
    return id;
  }

  private async announce(): Promise<void> {
    await this.index.manifest.commit((state) => ({
      ...state,
      revision: randomId(),
      rules: randomId(),
    }));
  }
}
