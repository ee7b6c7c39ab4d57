import type { Trie } from '../../../analysis/edits';
import { firstNotBelow } from '../../encoding/binary-search';
import { readEach } from '../../pages/missing-pages';
import type { TermDictionary } from './term-dictionary';

/** Each alphabet lies in one such run of character codes. Only Latin, with letters such as `ə`, has more. */
const CODES_PER_ALPHABET = 256;
const LATIN_CODES = 3 * CODES_PER_ALPHABET;
/** A branch with more terms remembers its children. A smaller one is quick to search. */
const LARGE_BRANCH = 64;
/** About what a remembered branch takes. */
const BYTES_PER_BRANCH = 100;

/** The parts of a branch whose next letters are of one alphabet. */
interface Fork {
  alphabet: number;
  /** The next letter of each child. */
  letters: string;
  children: Branch[];
}

/** The terms `[from, to)`, which are all whose tokens begin with the same `depth` letters. */
export interface Branch {
  readonly from: number;
  readonly to: number;
  readonly depth: number;
  /** The last one that was asked for, if the branch is large. */
  fork: Fork | undefined;
}

const branchOf = (from: number, to: number, depth: number): Branch => ({
  from,
  to,
  depth,
  fork: undefined,
});

const isLarge = ({ from, to }: Branch): boolean => to - from > LARGE_BRANCH;

/** An alphabet is named by its first code. */
function alphabetOf(letter: string): number {
  const code = letter.charCodeAt(0);
  return code < LATIN_CODES ? 0 : code - (code % CODES_PER_ALPHABET);
}

/**
 * Reads the sorted dictionary as a trie. A walk for near spellings tries hundreds of beginnings, and
 * each step of a binary search waits for memory. So the top of the trie is kept once it is found.
 */
export class TermTrie implements Trie<Branch> {
  readonly root: Branch;
  private readonly dictionary: TermDictionary;
  private readonly charge: (bytes: number) => void;

  /** `charge` hears of the memory that it comes to keep. */
  constructor(dictionary: TermDictionary, charge: (bytes: number) => void) {
    this.dictionary = dictionary;
    this.root = branchOf(0, dictionary.size, 0);
    this.charge = charge;
  }

  /** The letters that lead to a branch. */
  textOf({ from, depth }: Branch): string {
    return this.dictionary.token(from).slice(0, depth);
  }

  /** Where the branch's terms end that have no further letter. They come first in it. */
  endOfWhole({ from, to, depth }: Branch): number {
    return this.dictionary.firstWithCode(from, to, depth, 0);
  }

  /** The part of a branch that goes on with the text, if any term does. */
  follow(start: Branch, text: string): Branch | undefined {
    let branch: Branch | undefined = start;
    for (let at = 0; branch && at < text.length; at++) {
      if (!isLarge(branch)) return this.search(branch, text.slice(at));
      const { letters, children } = this.forkOf(branch, alphabetOf(text[at]));
      const place = letters.indexOf(text[at]);
      branch = place < 0 ? undefined : children[place];
    }
    return branch;
  }

  eachChild(branch: Branch, like: string, visit: (child: Branch, letter: string) => void): void {
    const { letters, children } = this.forkOf(branch, alphabetOf(like));
    readEach(children, (child, i) => visit(child, letters[i]));
  }

  private search({ from, to, depth }: Branch, text: string): Branch | undefined {
    const orderOf = (term: number): number => this.dictionary.compareAt(term, depth, text);
    const first = firstNotBelow(from, to, (term) => orderOf(term) < 0);
    if (first === to || orderOf(first) !== 0) return undefined;
    const end = firstNotBelow(first + 1, to, (term) => orderOf(term) === 0);
    return branchOf(first, end, depth + text.length);
  }

  private forkOf(branch: Branch, alphabet: number): Fork {
    if (branch.fork?.alphabet === alphabet) return branch.fork;
    const { from, to, depth } = branch;
    const above = alphabet === 0 ? LATIN_CODES : alphabet + CODES_PER_ALPHABET;
    const codes: number[] = [];
    const children: Branch[] = [];
    for (let first = this.dictionary.firstWithCode(from, to, depth, alphabet); first < to;) {
      const code = this.dictionary.codeAt(first, depth);
      if (code >= above) break;
      const end = this.dictionary.firstWithCode(first + 1, to, depth, code + 1);
      codes.push(code);
      children.push(branchOf(first, end, depth + 1));
      first = end;
    }
    const fork = { alphabet, letters: String.fromCharCode(...codes), children };
    if (!isLarge(branch)) return fork;
    this.charge((children.length - (branch.fork?.children.length ?? 0)) * BYTES_PER_BRANCH);
    branch.fork = fork;
    return fork;
  }
}
