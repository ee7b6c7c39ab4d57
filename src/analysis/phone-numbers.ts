// A phone number is dialled with a leading zero at home, and with a country code from abroad.

const NATIONAL = /^00?([1-9]\d{7,})$/;
const INTERNATIONAL = /^(?:00)?([1-9]\d{9,14})$/;
const COUNTRY_CODE_LENGTHS = [1, 2, 3];

/** What follows the leading zeros of a phone number. Its form with a country code has these digits too. */
export function afterLeadingZeros(digits: string): string | undefined {
  return NATIONAL.exec(digits)?.[1];
}

/** The other ways to write a number, if it begins with a country code: without it, or with a zero after it. */
export function otherFormsOf(digits: string): string[] {
  const number = INTERNATIONAL.exec(digits)?.[1];
  if (!number) return [];
  return COUNTRY_CODE_LENGTHS.flatMap((length) => {
    const [code, rest] = [number.slice(0, length), number.slice(length)];
    return [rest, `0${rest}`, `${code}0${rest}`];
  });
}
