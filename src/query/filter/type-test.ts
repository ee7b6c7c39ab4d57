import { invalid } from '../../model/errors';
import { typeOf } from '../../model/values/order';
import { isLong, type Value } from '../../model/values/values';

const TYPE_CODES: Record<number, string> = {
  1: 'double',
  2: 'string',
  3: 'object',
  4: 'array',
  5: 'binData',
  7: 'objectId',
  8: 'bool',
  9: 'date',
  10: 'null',
  16: 'int',
  18: 'long',
};
const TYPE_NAMES = ['number', ...Object.values(TYPE_CODES)];

/** A number's BSON type is not stored, so this is the one that the driver would give it. */
function numberTypeOf(value: Value): string {
  if (isLong(value)) return 'long';
  return typeof value === 'number' && (value | 0) === value ? 'int' : 'double';
}

/** The test for the operand of `$type`: a name, a code, or a list of them. */
export function typeTest(name: string, operand: unknown): (value: Value) => boolean {
  const types = (Array.isArray(operand) ? operand : [operand]).map((type: unknown) => {
    const alias = typeof type === 'number' ? TYPE_CODES[type] : type;
    if (typeof alias === 'string' && TYPE_NAMES.includes(alias)) return alias;
    throw invalid(name, `one of ${TYPE_NAMES.join(', ')}`, type);
  });
  return (value) => {
    const type = typeOf(value);
    return types.includes(type) || (type === 'number' && types.includes(numberTypeOf(value)));
  };
}
