import { userId } from './owners';
import { MAIN_KINDS, type PhraseSource } from './queries';
import type { Item } from './wordnet';

/** A new text for a record. */
export interface Edit {
  id: number;
  text: string;
}

/** A user, and a phrase from one of that user's records. */
export interface Visit {
  ownerId: string;
  phrase: string;
}

/** An open search, and a text that it finds. */
export interface LiveVisit extends Visit {
  text: string;
}

export interface UserVisits {
  firstSearches: Visit[];
  /** The users of `firstSearches` again, each after a change to a record of their own. */
  afterWrites: (Visit & { edit: Edit })[];
  suggestions: Visit[];
  commonTerms: string[];
}

/** Plans visits. Except for the open searches, each call takes users who have not come before. */
export class VisitSource {
  private readonly phrases: PhraseSource;
  private readonly owned: Map<string, Item[]>;
  private usersMet = 0;

  constructor(phrases: PhraseSource, owned: Map<string, Item[]>) {
    this.phrases = phrases;
    this.owned = owned;
  }

  suggestions(count: number): Visit[] {
    return this.newUsers(count).map((ownerId) => ({
      ownerId,
      phrase: this.phrases.next('two letters', this.owned.get(ownerId)),
    }));
  }

  searches(count: number): Pick<UserVisits, 'firstSearches' | 'afterWrites'> {
    const firstSearches: UserVisits['firstSearches'] = [];
    const afterWrites: UserVisits['afterWrites'] = [];
    for (const [i, ownerId] of this.newUsers(count).entries()) {
      const kind = MAIN_KINDS[i % MAIN_KINDS.length];
      const [edited, ...others] = this.owned.get(ownerId)!;
      const edit = { id: edited.id, text: others[0].text };
      firstSearches.push({ ownerId, phrase: this.phrases.next(kind, others) });
      afterWrites.push({ ownerId, phrase: this.phrases.next(kind, others), edit });
    }
    return { firstSearches, afterWrites };
  }

  /**
   * One for every user. Its phrase comes from a record that no edit has changed: a word that the user
   * has lost would be taken for a typo, and writing it could then lower the count.
   */
  openSearches(edits: Edit[]): LiveVisit[] {
    const edited = new Set(edits.map(({ id }) => id));
    return Array.from(this.owned, ([ownerId, items], i) => {
      const kind = MAIN_KINDS[i % MAIN_KINDS.length];
      const unchanged = items.filter(({ id }) => !edited.has(id));
      return { ownerId, ...this.phrases.nextWithText(kind, unchanged) };
    });
  }

  newUsers(count: number): string[] {
    return Array.from({ length: count }, () => userId(this.usersMet++));
  }
}
