/** Equal for phrases that differ only in case and spacing. */
export function phraseKey(phrase: string): string {
  return phrase.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
}
