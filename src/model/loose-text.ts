/** A text without case and accents, for a client, which does not have the analyser. */
export function loosely(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');
}
