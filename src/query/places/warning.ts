import { type Evidence, storedRecordIn } from '../../index/evidence';
import type { SearchIndex } from '../../index/search-index';
import type { RecordAddress } from '../../index/segment/stored-records';
import { show } from '../../model/errors';
import { decodeRecord } from '../../model/record';
import { placesOfRecord } from './places';

/** Warns of a record whose attribute is no place, for as long as that record stays so. */
export async function warnOfPlace(
  index: SearchIndex,
  attribute: string,
  { reader, record }: RecordAddress,
): Promise<void> {
  const { type, base } = decodeRecord(await index.cache.withPages(() => reader.line(record)));
  const message =
    `The attribute ${show(attribute)} of the record ${JSON.stringify(base)} of ${show(type)} is no ` +
    'place, so it has no distance; make it a GeoJSON point or [longitude, latitude].';
  const lasts = async (evidence: Evidence): Promise<boolean> => {
    const latest = await storedRecordIn(index, evidence, { type, base });
    return latest !== undefined && placesOfRecord(latest, attribute).isMalformed;
  };
  index.warnings.add('malformed-place', attribute, message, lasts);
}
