import { createHash } from 'crypto';
import { analyse } from './analyse';
import { LANGUAGES } from './languages/languages';
import { stopWords } from './languages/stop-words';

/** Raise this with any change to splitting, folding or stemming, the libraries' included. */
const ANALYSER_VERSION = 5;
/** This one gives the same positions to all but encoded data, so what it wrote can serve until it is rewritten. */
const EARLIER_VERSION = 4;
/** Raise this with any change to the bytes of the terms or the token tables. The columns follow it too. */
const LAYOUT_VERSION = 5;

/**
 * A changed library shows in how it reads these, even if nobody raised the version. Chinese is left
 * out, because it would make every process load its tables.
 */
const SAMPLE = `generously skies dying communities organisation emergency universities pasted
  undersøgelserne mogelijkheden kirjoittaisivat continuellement häusern möglichkeiten házakban
  abbandonerebbero informações copiilor înţelegerea книгами красивая rápidamente canciones
  klokheterna kitaplarımızdan userName QX-8 c++ baker's l'avion Ｆｕｌｌ トマト 한글 ไทย`;

let version: string | undefined;

/** Names the analyser that wrote a component of a segment. A component with another name is built anew. */
export function analyserVersion(): string {
  if (version) return version;
  const hash = createHash('sha1');
  for (const language of LANGUAGES) {
    for (const { word } of analyse(SAMPLE, language).tokens) hash.update(word.key);
    hash.update([...stopWords(language)].join());
  }
  version = `${ANALYSER_VERSION}.${LAYOUT_VERSION}.${hash.digest('hex').slice(0, 8)}`;
  return version;
}

export function earlierAnalyserVersion(): string {
  return analyserVersion().replace(/^\d+/, String(EARLIER_VERSION));
}

/** A component's version, as it was under the earlier analyser. */
export function underEarlierAnalyser(own: string): string {
  return own.replace(analyserVersion(), earlierAnalyserVersion());
}
