import md5 from 'blueimp-md5';

/** MD5 of the phrase's UTF-8 in hex. A lone surrogate, on which `md5` would throw, counts as U+FFFD. */
export function phraseHash(phrase: string): string {
  return md5(phrase.replace(/\p{Surrogate}/gu, '\ufffd'));
}
