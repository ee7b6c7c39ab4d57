import { KINDS, MAIN_KINDS, PhraseSource, type Queries, seeded } from './queries';
import type { Item } from './wordnet';

const QUERIES_PER_KIND = 200;
/** Compared lists share no phrase, so they need to be long for their means to agree. */
const COMPARED_PER_KIND = 300;
const SINGLE_WRITES = 10_000;

/** A new text for a record. */
export interface Edit {
  id: number;
  text: string;
}

interface Basics {
  search: Queries;
  suggest: string[];
}

export interface Workload {
  measured: Basics;
  warmUp: Basics;
  cold: string;
  variants: Record<'plain' | 'filter' | 'facet' | 'afterWrites' | 'warmUpAfterWrites', string[]>;
  singleWrites: Edit[];
  live: string[];
}

/**
 * Every phrase and write of a run. All of it is drawn whatever a system can do, so that each system
 * gets the same. The timed phrases come first, or warming up would use up the common words.
 */
export function planWorkload(items: Item[]): Workload {
  const source = new PhraseSource(items, 1);
  const below = seeded(2);
  const edit = (): Edit => ({ id: below(items.length), text: items[below(items.length)].text });
  const basics = (): Basics => {
    const [beginning, suggest] = source.deal(['beginning'], QUERIES_PER_KIND, 2);
    const lists = KINDS.map((kind) => [
      kind,
      kind === 'beginning' ? beginning : source.take([kind], QUERIES_PER_KIND),
    ]);
    return { search: Object.fromEntries(lists), suggest };
  };

  const measured = basics();
  const warmUp = basics();
  const cold = source.next('words');
  const [plain, filter, facet, afterWrites] = source.deal(MAIN_KINDS, COMPARED_PER_KIND, 4);
  const warmUpAfterWrites = source.take(MAIN_KINDS, QUERIES_PER_KIND);
  const singleWrites = Array.from({ length: SINGLE_WRITES }, edit);
  const live = source.take(['words'], QUERIES_PER_KIND);
  return {
    measured,
    warmUp,
    cold,
    variants: { plain, filter, facet, afterWrites, warmUpAfterWrites },
    singleWrites,
    live,
  };
}
