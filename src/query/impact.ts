import type { Language } from '../analysis/languages';
import type { SpanQuery } from './spans/span-query';

/** What a search asked of the index. A record that answers none of it changes only statistics. */
export interface Footprint {
  queries: SpanQuery[];
  languages: Language[];
}
