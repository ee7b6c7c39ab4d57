import { isPlainObject } from '../../model/arguments';
import { isJoin, isOperators, isSelector } from './condition';

/** A path that a selector names. */
export interface NamedPath {
  path: string;
  /** False if it is only asked whether something is there, or how many items. */
  needsValue: boolean;
}

function inCondition(path: string, condition: unknown): NamedPath[] {
  if (!isOperators(condition)) return [{ path, needsValue: true }];
  return Object.entries(condition).flatMap(([operator, operand]) => {
    if (operator === '$exists' || operator === '$size') return [{ path, needsValue: false }];
    if (operator === '$not') return inCondition(path, operand);
    if (operator === '$all')
      return (operand as unknown[]).flatMap((item) => inCondition(path, item));
    if (operator !== '$elemMatch' || !isPlainObject(operand)) return [{ path, needsValue: true }];
    return isSelector(operand) ? namedPaths(operand, `${path}.`) : inCondition(path, operand);
  });
}

/** The paths in a checked selector, with repeats. */
export function namedPaths(selector: object, prefix = ''): NamedPath[] {
  return Object.entries(selector).flatMap(([key, condition]) =>
    isJoin(key)
      ? (condition as object[]).flatMap((part) => namedPaths(part, prefix))
      : inCondition(prefix + key, condition),
  );
}
