import type { Probe } from '../../indexers/indexer';
import type { WordReader } from './query-words';
import { isStop, isUnspaced, sequenceOf, type QueryToken } from '../parse/query-tokens';

/** What a record must not have, for the units after a minus. */
export function negationProbes(
  units: QueryToken[],
  quoted: boolean,
  exact: boolean,
  reader: WordReader,
): Probe[] {
  if (quoted) return [sequenceOf(units)];
  const forms = (unit: QueryToken): Probe[] => reader.inflections(unit);
  const searched = units.filter((unit) => !isStop(unit));
  if (!exact) return searched.length > 0 ? [sequenceOf(units, forms)] : [];
  // `$text` reads `-stone-baked` as two negations.
  return searched.flatMap((unit) => (isUnspaced(unit) ? sequenceOf([unit]) : forms(unit)));
}
