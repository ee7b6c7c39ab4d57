import differenceBy from 'lodash/differenceBy';
import groupBy from 'lodash/groupBy';
import uniqBy from 'lodash/uniqBy';
import { phraseKey } from '../../model/phrase-key';
import { recordKey, type StoredName } from '../../model/record';
import type { StoredBase } from '../../model/values/values';
import type { SynonymGroup } from '../../types/learning';
import { type Rule, synonymRulesOf, Synonyms } from '../phrase/synonyms';
import type { Request } from '../request/request';
import { SCORE } from '../request/sort';

/** Without a type, it is the default one. */
export interface RuleRecord {
  type?: string;
  base: StoredBase;
}

/** A rule in the form that JSON keeps. */
export interface StoredRule {
  synonyms?: SynonymGroup;
  phrase?: string;
  pin?: RuleRecord[];
  hide?: RuleRecord[];
}

export const keyOfRecord = ({ type = 'default', base }: RuleRecord): string =>
  recordKey(type, base);

function namesIn(rules: StoredRule[], list: 'pin' | 'hide'): StoredName[] {
  const records = uniqBy(
    rules.flatMap((rule) => rule[list] ?? []),
    keyOfRecord,
  );
  return records.map(({ type = 'default', base }) => ({ type, base }));
}

/** The rules of curation at one time, as searches use them. */
export class RuleSet {
  private readonly synonyms: Rule[];
  /** By the engine's own. */
  private readonly joined = new WeakMap<Synonyms, Synonyms>();
  private readonly byPhrase: Map<string, StoredRule[]>;

  /** The pins of an earlier rule come before those of a later one. */
  constructor(rules: StoredRule[]) {
    this.synonyms = rules.flatMap(({ synonyms }) =>
      synonyms ? synonymRulesOf('synonyms', synonyms) : [],
    );
    const withPhrases = rules.filter(({ phrase }) => phrase !== undefined);
    this.byPhrase = new Map(
      Object.entries(groupBy(withPhrases, ({ phrase }) => phraseKey(phrase!))),
    );
  }

  addedTo(own: Synonyms): Synonyms {
    if (this.synonyms.length === 0) return own;
    if (!this.joined.has(own)) this.joined.set(own, new Synonyms([...own.rules, ...this.synonyms]));
    return this.joined.get(own)!;
  }

  /** The request with what is pinned and hidden for its phrase. A user's own order has no pins. */
  applyTo(request: Request): Request {
    const rules = this.byPhrase.get(phraseKey(request.typed ?? request.phrase));
    if (!rules) return request;
    const [[field, direction]] = request.sort;
    const hidden = namesIn(rules, 'hide');
    const pins = field === SCORE && direction === -1 ? namesIn(rules, 'pin') : [];
    return { ...request, hidden, pins: differenceBy(pins, hidden, keyOfRecord) };
  }
}
