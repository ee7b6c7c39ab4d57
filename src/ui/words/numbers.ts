// Numbers as a language writes them. All that is known of a language is learnt from `Intl`.

/** People type these in any language, unless it has another use for them. */
const COMMON_FACTORS: [string, number][] = [
  ['k', 3],
  ['m', 6],
];
const HIGHEST_POWER = 14;
/** Digits in threes, or as in India. */
const GROUPED = /^[1-9]\d{0,2}(?:_\d{2,3})*_\d{3}$/;

/** In lower case, with one kind each of space, apostrophe and minus, and without marks of direction. */
function plain(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\p{Cf}/gu, '')
    .replace(/[\s'’]+/g, ' ')
    .replace(/[−–]/g, '-');
}

const wordOf = (text: string): string => plain(text).replace(/[ .]/g, '');

const textOf = (kind: string, parts: Intl.NumberFormatPart[]): string =>
  parts.map(({ type, value }) => (type === kind ? value : '')).join('');

/** The power of ten that each of a language's words stands for, such as "Mio." and "million". */
function powersOf(locale: string | undefined): Map<string, number> {
  const powers = new Map(COMMON_FACTORS);
  for (const compactDisplay of ['short', 'long'] as const) {
    const format = new Intl.NumberFormat(locale, { notation: 'compact', compactDisplay });
    for (let power = 3; power <= HIGHEST_POWER; power++) {
      // A word may have plural forms.
      for (const count of [1, 2, 5]) {
        const parts = format.formatToParts(count * 10 ** power);
        const digits = textOf('integer', parts).length;
        powers.set(wordOf(textOf('compact', parts)), power + 1 - digits);
      }
    }
  }
  return powers;
}

function markOf(kind: 'group' | 'decimal', locale: string | undefined): string {
  return plain(textOf(kind, new Intl.NumberFormat(locale).formatToParts(12_345.5)));
}

/** With ASCII digits, `_` between groups, and `.` before the fraction. */
function canonical(text: string, locale: string | undefined): string {
  const digits = [...(9876543210).toLocaleString(locale, { useGrouping: false })].reverse();
  const [group, decimal] = [markOf('group', locale), markOf('decimal', locale)];
  const signs = [...text].map((sign) => {
    if (digits.includes(sign)) return digits.indexOf(sign);
    if (sign === decimal) return '.';
    return sign === group || sign === ' ' ? '_' : sign;
  });
  return signs.join('');
}

/** The number that a text is in a language, or `NaN` if it is none, or could be two. */
export function readNumber(text: string, locale: string | undefined): number {
  const [, sign, figure, word] =
    /^([-+]?) ?([\p{Nd}.,٫٬ ]*\p{Nd})(\P{Nd}*)$/u.exec(plain(text).trim()) ?? [];
  if (!figure) return NaN;
  const [, whole, fraction = ''] = /^([\d_]*)(?:\.(\d+))?$/.exec(canonical(figure, locale)) ?? [];
  if (whole === undefined || (whole.includes('_') && !GROUPED.test(whole))) return NaN;
  // A point that is not the language's own may part thousands just as well.
  if (markOf('decimal', locale) !== '.' && /\.\d{3}$/.test(figure) && fraction) return NaN;
  const power = word === '' ? 0 : powersOf(locale).get(wordOf(word));
  const number = Number(`${sign}0${whole.replaceAll('_', '')}.${fraction}e${power}`);
  return Number.isFinite(number) ? number : NaN;
}

/** With all its digits. Up to four stand without a separator, since they may be a year. */
export function writeNumber(number: number, locale: string | undefined): string {
  return number.toLocaleString(locale, {
    useGrouping: Math.abs(number) >= 10_000,
    maximumFractionDigits: 20,
  });
}
