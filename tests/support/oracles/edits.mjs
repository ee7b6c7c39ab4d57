/** The cost of the cheapest edits that make `typed` of `word`, by the usual table. */
export function editCost(typed, word, costs) {
  const digit = (...letters) =>
    letters.reduce((sum, c) => sum + (/\d/.test(c) ? costs.digit : 0), 0);
  const table = Array.from({ length: typed.length + 1 }, () => []);
  for (let i = 0; i <= typed.length; i++) {
    for (let j = 0; j <= word.length; j++) {
      const [own, meant] = [typed[i - 1], word[j - 1]];
      const ways = [i + j === 0 ? 0 : Infinity];
      if (j > 0) {
        const cost = own === meant ? costs.doubled : costs.dropped + (i === 0 ? costs.first : 0);
        ways.push(table[i][j - 1] + cost + digit(meant));
      }
      const first = i === 1 ? costs.first : 0;
      if (i > 0) {
        const cost = own === typed[i - 2] ? costs.doubled : costs.extra;
        ways.push(table[i - 1][j] + first + cost + digit(own));
      }
      if (i > 0 && j > 0) {
        const cost = /^[aeiouy]+$/.test(own + meant) ? costs.vowel : costs.wrong;
        ways.push(table[i - 1][j - 1] + (own === meant ? 0 : first + cost + digit(own, meant)));
      }
      if (i > 1 && j > 1 && own === word[j - 2] && meant === typed[i - 2])
        ways.push(table[i - 2][j - 2] + costs.swapped + digit(own, meant));
      table[i][j] = Math.min(...ways);
    }
  }
  return table[typed.length][word.length];
}
