import { isOrdinary, PIECE, STOP, VARIANT, type Word } from '../../analysis/word';
import { sideBySide } from '../../async/side-by-side';
import type { TermList } from '../../index/components/terms/postings';
import { rangeOfPrefix, type TokenRange } from '../../index/components/terms/term-dictionary';
import { compareStrings } from '../../model/values/order';
import type { TopHeap } from '../collect/top-heap';
import type { SegmentContext } from '../context/segment-context';
import { listed } from '../match/matches';

/** A word, and in how many usable documents it is. */
export interface WordCount {
  token: string;
  documents: number;
  /** True while it has only been met inside longer words, as `play` is in "PlayStation". */
  isPiece: boolean;
  /** Documents by spelling; left out while the token is its only spelling. */
  spellings: Map<string, number> | undefined;
}

export function commonestSpelling({ token, spellings }: WordCount): string {
  if (!spellings) return token;
  const [commonest] = [...spellings.keys()].sort(
    (a, b) => spellings.get(b)! - spellings.get(a)! || compareStrings(a, b),
  );
  return commonest;
}

export const commonestFirst = (a: WordCount, b: WordCount): number =>
  b.documents - a.documents || compareStrings(a.token, b.token);

export const wholeFirst = (a: WordCount, b: WordCount): number =>
  Number(a.isPiece) - Number(b.isPiece);

/** A milestone is the first token of a block of the term dictionary. */
const MILESTONES_PER_RANGE = 64;

/** Cuts a range into some that hold a bounded number of terms, over all segments together. */
function splitRange(segments: SegmentContext[], range: TokenRange): TokenRange[] {
  const milestones = segments.flatMap(({ terms }) => terms.dictionary.milestonesIn(range)).sort();
  const cuts = milestones.filter((_, i) => (i + 1) % MILESTONES_PER_RANGE === 0);
  return [range.least, ...cuts].map((least, i) => ({ least, above: cuts[i] ?? range.above }));
}

export function isCounted(flags: number, stopWords: boolean): boolean {
  return isOrdinary(flags) && !(flags & VARIANT) && (stopWords || !(flags & STOP));
}

export function addCount(
  counts: Map<string, WordCount>,
  { token, spelling, flags }: Pick<Word, 'token' | 'spelling' | 'flags'>,
  documents: number,
): void {
  const count = counts.get(token) ?? { token, documents: 0, isPiece: true, spellings: undefined };
  if (count.documents === 0) counts.set(token, count);
  if (spelling !== token) count.spellings ??= new Map([[token, count.documents]]);
  count.spellings?.set(spelling, (count.spellings.get(spelling) ?? 0) + documents);
  count.documents += documents;
  count.isPiece &&= (flags & PIECE) !== 0;
}

/** Adds the terms' usable documents to `counts`. */
export function countTerms(
  segment: SegmentContext,
  lists: TermList[],
  counts: Map<string, WordCount>,
  within = segment.visible,
): Promise<void> {
  const { columns, workspace } = segment;
  const { dictionary } = segment.terms;
  return workspace.withScratch(async (scratch) => {
    const postings = segment.decode(lists, within, scratch);
    const isUsable = await segment.usableAmong(postings, scratch);
    const { records, shapes } = postings;
    const { places } = columns.shapes;
    const { firstDocuments, documentShapes } = columns.arrays;
    const firsts = await segment.withPages(() => firstDocuments.load(listed(postings)));
    let previousToken: string | undefined;
    postings.forEachTerm((term, from, to) => {
      const token = dictionary.token(term);
      // The terms of one token are adjacent, and a document counts for the first that it has.
      if (token !== previousToken) workspace.slots.reset(documentShapes.count);
      previousToken = token;
      let documents = 0;
      for (let i = from; i < to; i++) {
        if (isUsable[i] && workspace.slots.add(firsts.at(records[i]) + places[shapes[i]]))
          documents++;
      }
      if (documents === 0) return;
      const spelling = dictionary.spelling(term) ?? token;
      addCount(counts, { token, spelling, flags: dictionary.flags(term) }, documents);
    });
  });
}

/** Counts the words that begin with `prefix` in the usable documents, and offers each to `top`. */
export async function countWords(
  segments: SegmentContext[],
  { prefix, stopWords }: { prefix: string; stopWords: boolean },
  top: TopHeap<WordCount>,
): Promise<void> {
  for (const range of splitRange(segments, rangeOfPrefix(prefix))) {
    const counts = new Map<string, WordCount>();
    const open = ({ terms: { dictionary, postings } }: SegmentContext): TermList[] =>
      postings.open(
        dictionary.filter(dictionary.inRange(range), (term) =>
          isCounted(dictionary.flags(term), stopWords),
        ),
      );
    const opened = await sideBySide(segments, (segment) => segment.withPages(() => open(segment)));
    for (const [s, segment] of segments.entries()) await countTerms(segment, opened[s], counts);
    for (const count of counts.values()) top.offer(count);
  }
}
