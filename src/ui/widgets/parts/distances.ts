import type { Point } from '../../../types';
import type { Wording } from '../../words/wording';

export const METRES = { kilometer: 1000, mile: 1609.344 };

export type Unit = keyof typeof METRES;

/** Such as "Within 5 km". */
export function nameOfRadius(metres: number, wording: Wording, unit: Unit = 'kilometer'): string {
  const distance = (metres / METRES[unit]).toLocaleString(wording.locale, { style: 'unit', unit });
  return wording.text('within', { distance });
}

/** Such as "Around 52.52°, 13.4°". The latitude comes first, as on a map. */
export function nameOfPoint([longitude, latitude]: Point, wording: Wording): string {
  return wording.text('around', { latitude, longitude });
}
