import { expect, test } from 'vitest';
import { openSegment, range } from '../../../support/contexts.mjs';
import { random, seeds } from '../../../support/random.mjs';

/** Enough words of few letters that some branches are large. Two of the letters are Greek. */
async function openTrie(seed) {
  const { some, pick } = random(seed);
  const word = () => some(1, 6, () => pick([...'bcdβδ'])).join('');
  const { terms } = await openSegment([range(3000).map(word).join(' ')]);
  const tokens = range(terms.dictionary.size).map((term) => terms.dictionary.token(term));
  const tokensIn = (branch) => (branch ? tokens.slice(branch.from, branch.to) : []);
  return { trie: terms.trie, tokens, tokensIn, texts: range(200).map(word) };
}

test.each(seeds(2))('a branch has the terms that begin with its text (seed %i)', async (seed) => {
  const { trie, tokens, tokensIn, texts } = await openTrie(seed);
  for (const text of [...texts, 'bx', 'a']) {
    const branch = trie.follow(trie.root, text);
    expect(tokensIn(branch)).toEqual(tokens.filter((token) => token.startsWith(text)));
    if (!branch) continue;
    expect(trie.textOf(branch)).toBe(text);
    const whole = tokens.slice(branch.from, trie.endOfWhole(branch));
    expect(whole).toEqual(tokens.filter((token) => token === text));
  }
});

test('a branch gives the children of whichever alphabet is asked for', async () => {
  const { trie } = await openTrie(1);
  const branch = trie.follow(trie.root, 'b');
  const childrenLike = (letter) => {
    const texts = [];
    trie.eachChild(branch, letter, (child) => texts.push(trie.textOf(child)));
    return texts;
  };
  expect(childrenLike('z')).toEqual(['bb', 'bc', 'bd']);
  expect(childrenLike('α')).toEqual(['bβ', 'bδ']);
  expect(childrenLike('я')).toEqual([]);
  expect(childrenLike('z')).toEqual(['bb', 'bc', 'bd']);
});
