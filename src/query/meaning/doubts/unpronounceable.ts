/** Letters that make one sound, or that begin a syllable together. Each counts as one consonant. */
const ONE_SOUND = /sch|[cgpstw]h|s[cpt]|ck|ng|[bcdfgptw]r|[bcfgp]l|([a-z])\1/g;
const FOUR_CONSONANTS = /[b-df-hj-np-tv-xz]{4}/;
const NO_VOWEL = /^[b-df-hj-np-tv-xz]{4,}$/;

/** Whether a token in Latin letters looks like keys that were hit at random. */
export function isUnpronounceable(token: string): boolean {
  const sounds = token.replace(ONE_SOUND, (letters) => letters[0]);
  return NO_VOWEL.test(token) || FOUR_CONSONANTS.test(sounds);
}
