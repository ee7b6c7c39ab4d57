import memoize from 'lodash/memoize';
import { LRUCache } from 'lru-cache';
import type { AttributeTree } from '../../model/attributes';
import { show } from '../../model/errors';
import { TRUE_TYPE, TYPE } from '../../model/own-attributes';
import type { Limits } from '../../types';
import { allOf, anyOf, havingItem, noneOf, NOTHING, remainderOf } from './joins';
import type { NamedPath } from './named-paths';
import {
  attributesTest,
  compileFilter,
  type Filter,
  filterOf,
  leavesOf,
  type Node,
} from './selector';
import { selectorKey } from './selector-key';

/** A checked restriction. */
export interface Restriction extends Filter {
  /** Set for a client: the types whose own rules are part of it. It sees no other type that must have one. */
  ruled?: string[];
  /** The paths that it asks a type's records for. With `hasPlainType`, those have no attribute `_type`. */
  pathsOf(type: string, hasPlainType?: boolean): NamedPath[];
  /** Tests a whole record; see `treeOfRecord`. */
  passes(record: AttributeTree): boolean;
}

/** It is `undefined` for a caller who sees every record. */
export type Scope = Restriction | undefined;

/** What a filter asks of the records of one type. */
export function forType({ root }: Filter, type: string, hasPlainType = false): Node {
  const names = hasPlainType ? [TRUE_TYPE, TYPE] : [TRUE_TYPE];
  return remainderOf(root, new Map(names.map((name) => [name, type])));
}

/**
 * A restriction must read the values of hidden records to know that they are hidden. If its time
 * were limited, those could make it fail. It is the app's own code, so it needs no such guard.
 */
function compileRule(name: string, selector: unknown, limits: Limits): Filter {
  if (selector === false) return NOTHING;
  return compileFilter(name, selector, { ...limits, regexMillis: Infinity });
}

function restrictionOf(filter: Filter, ruled?: string[]): Restriction {
  const pathsOf = memoize(
    (type: string, hasPlainType = false) =>
      leavesOf(forType(filter, type, hasPlainType)).flatMap(({ paths }) => paths),
    (type, hasPlainType = false) => `${hasPlainType} ${type}`,
  );
  const testFor = memoize((type: string) => attributesTest({ root: forType(filter, type) }));
  const passes: Restriction['passes'] = (record) =>
    testFor(record.get(TRUE_TYPE) as string)(record);
  return { ...filter, ruled, pathsOf, passes };
}

export function scopeOf(selector: unknown, limits: Limits): Restriction {
  return restrictionOf(compileRule('restriction', selector, limits));
}

const MOST_KEPT = 250;
const MOST_KEPT_CHARACTERS = 500_000;

const nameOfRule = (type: string): string => `the restriction of ${show(type)}`;

const ofTypes = (types: string[]): Filter =>
  havingItem(TRUE_TYPE, types, (type) => types.includes(type as string));

function compileForClient(
  selector: unknown,
  byType: ReadonlyMap<string, unknown>,
  key: string,
  limits: Limits,
): Restriction {
  const ruled = [...byType.keys()].sort();
  const ofRuled = ruled.map((type) =>
    allOf([compileRule(nameOfRule(type), byType.get(type), limits), ofTypes([type])]),
  );
  const typesPass = ruled.length > 0 ? [anyOf([...ofRuled, noneOf([ofTypes(ruled)])])] : [];
  const { root } = allOf([compileRule('restriction', selector, limits), ...typesPass]);
  return restrictionOf(filterOf(root, key), ruled);
}

/** Each keystroke brings the same selectors again, so the latest are kept compiled. */
export class ClientScopes {
  private readonly limits: Limits;
  private readonly known = new LRUCache<string, Restriction>({
    max: MOST_KEPT,
    maxSize: MOST_KEPT_CHARACTERS,
    sizeCalculation: (_, key) => key.length,
  });

  constructor(limits: Limits) {
    this.limits = limits;
  }

  /** A record must match the selector, and that of its type if there is one. */
  of(selector: unknown, byType: ReadonlyMap<string, unknown>): Restriction {
    const { limits, known } = this;
    const keyOf = (name: string, own: unknown): string => selectorKey(name, own, limits);
    const typeKeys = Array.from(
      byType,
      ([type, own]) => JSON.stringify(type) + keyOf(nameOfRule(type), own),
    );
    const key = `client ${keyOf('restriction', selector)} ${typeKeys.join()}`;
    const scope = known.get(key) ?? compileForClient(selector, byType, key, limits);
    known.set(key, scope);
    return scope;
  }
}
