// The columns of `_id` and `_type`. They are not stored as attributes, since a segment knows both.

import { ID } from '../../model/own-attributes';
import { decodeRecord } from '../../model/record';
import type { Value } from '../../model/values/values';
import {
  type AttributeColumn,
  EMPTY_COLUMN,
  NO_NUMBERS,
} from '../components/attributes/attribute-column';
import type { SegmentReader } from './segment-reader';
import { readLines } from './stored-records';

function typeColumn({ columns, cache }: SegmentReader): AttributeColumn {
  return {
    size: columns.types.length + 1,
    async load(records, pacer) {
      const numbers = await cache.withPages(() => columns.arrays.types.load(records), pacer);
      return {
        codes: { at: (record) => numbers.at(record) + 1 },
        values: { at: (code) => columns.types[code - 1] },
        numbers: NO_NUMBERS,
        areDates: false,
      };
    },
  };
}

/** Only a record's line has its base, so this is far slower than a stored column. */
function baseColumn(reader: SegmentReader): AttributeColumn {
  return {
    size: reader.segment.count + 1,
    async load(records, pacer, options) {
      options?.onLines?.(records.length);
      const bases = new Map<number, Value>();
      const addresses = Array.from(records.toSorted(), (record) => ({ reader, record }));
      for await (const batch of readLines(addresses)) {
        for (const [{ record }, line] of batch) bases.set(record + 1, decodeRecord(line).base);
        if (pacer.due()) await pacer.rest();
      }
      return {
        codes: { at: (record) => record + 1 },
        values: { at: (code) => bases.get(code) },
        numbers: NO_NUMBERS,
        areDates: false,
      };
    },
  };
}

/** The records that lack a stored value have their own, under codes that follow the stored ones. */
function filledFrom(own: AttributeColumn, stored: AttributeColumn): AttributeColumn {
  return {
    size: stored.size + own.size,
    async load(records, pacer, options) {
      const first = await stored.load(records, pacer);
      const lacking = records.filter((record) => first.codes.at(record) === 0);
      if (lacking.length === 0) return first;
      const second = await own.load(lacking, pacer, options);
      return {
        ...second,
        codes: { at: (record) => first.codes.at(record) || stored.size + second.codes.at(record) },
        values: {
          at: (code) =>
            code < stored.size ? first.values.at(code) : second.values.at(code - stored.size),
        },
      };
    },
  };
}

/** It reads pages. */
export function ownColumn(
  reader: SegmentReader,
  name: string,
  stored: AttributeColumn,
): AttributeColumn {
  const own = name === ID ? baseColumn(reader) : typeColumn(reader);
  return stored === EMPTY_COLUMN ? own : filledFrom(own, stored);
}
