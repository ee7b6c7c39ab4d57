import md5 from 'md5';

/** MD5 of the phrase in hex. Encoding first keeps `md5` from throwing on a lone surrogate. */
export function phraseHash(phrase: string): string {
  return md5(Array.from(new TextEncoder().encode(phrase)));
}
