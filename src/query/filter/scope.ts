import memoize from 'lodash/memoize';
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

const ofTypes = (types: string[]): Filter =>
  havingItem(TRUE_TYPE, types, (type) => types.includes(type as string));

/** A record must match the selector, and that of its type if there is one. */
export function clientScopeOf(
  selector: unknown,
  byType: ReadonlyMap<string, unknown>,
  limits: Limits,
): Restriction {
  const ruled = [...byType.keys()].sort();
  const ofRuled = ruled.map((type) =>
    allOf([
      compileRule(`the restriction of ${show(type)}`, byType.get(type), limits),
      ofTypes([type]),
    ]),
  );
  const typesPass = ruled.length > 0 ? [anyOf([...ofRuled, noneOf([ofTypes(ruled)])])] : [];
  const { root, key } = allOf([compileRule('restriction', selector, limits), ...typesPass]);
  // The same selector shows a client less, since it hides the types whose rules are not known.
  return restrictionOf(filterOf(root, `client ${key}`), ruled);
}
