import type { Language } from './language';
import type { SearchOptions } from './search-options';
import type { Base } from './values';

/**
 * Gives one vector for each text, in their order. A `document` is a passage, and a `query` is a phrase.
 * The engine aborts `signal` when it has no more use for the answer. To ask for a pause, for passages and
 * phrases alike, throw an error with `retryAfterMillis`, or an HTTP client's error with the status 429.
 *
 * @example throw Object.assign(new Error('The quota is spent.'), { retryAfterMillis: 20_000 });
 */
export type Embed = (
  texts: string[],
  options: { kind: 'document' | 'query'; signal?: AbortSignal },
) => Promise<ArrayLike<number>[]> | ArrayLike<number>[];

/**
 * Says from 0 to 1 how likely a vector of this model stands for a name, and for nonsense. It gets those of phrases
 * and of passages, with a length of 1. It gives `undefined` where it cannot tell, as in a language that it does not know.
 */
export type Classify = (
  vector: ArrayLike<number>,
  search: { language: Language },
) => { name: number; nonsense: number } | undefined;

export interface SemanticOptions {
  /** Names the vectors. When it changes, they are made anew. */
  model: string;
  embed: Embed;
  /** Keeps names and nonsense from finding what is near to them by chance. `localModel` has one for its default model. */
  classify?: Classify;
  /** Meaning's share of the ranking in a search that names none, from 0 to 1. */
  share?: number;
  /** The least cosine at which meaning alone finds a record. It depends on the model. */
  minSimilarity?: number;
  /** The most passages in one call of `embed`. Default 32. */
  batchSize?: number;
  /** How long a search waits for its phrase's vector, in ms. Default 2,000. */
  queryMillis?: number;
  /** How long one batch of passages may take, in ms. Default 60,000. */
  batchMillis?: number;
}

export interface LocalModelOptions {
  /** A model with ONNX weights, by its name on Hugging Face or as a folder. Default `'Xenova/all-MiniLM-L6-v2'`. */
  model?: string;
  /** Which of its weights to load. Default `'q8'`. */
  dtype?: string;
  /** How the vectors of a text's tokens become one. Default `'mean'`. */
  pooling?: 'mean' | 'cls';
  /** What the model expects in front of each kind of text, such as `{ query: 'query: ' }`. */
  prefixes?: { document?: string; query?: string };
  /** Where downloads are kept. Default `~/.cache/spomet/models`. */
  cacheDir?: string;
  /** How many cores it may use. Default 1. */
  threads?: number;
}

/** Names a record. */
export interface RecordName {
  base: Base;
  /** Default `'default'`. */
  type?: string;
}

/** The options of a search, without those that are about its phrase. */
export type SimilarOptions = Omit<
  SearchOptions,
  | 'match'
  | 'browse'
  | 'exact'
  | 'loose'
  | 'syntax'
  | 'language'
  | 'indexNames'
  | 'semantic'
  | 'context'
  | 'count'
  | 'visitor'
>;

/** What became of meaning in a search. */
export type SemanticOutcome =
  | 'used'
  /** It was used, but some of the records have no vectors yet. */
  | 'partial'
  /** The options or the phrase call for words alone, or `similar` did not find its record. */
  | 'skipped'
  /** The phrase got no vector, so the search went by words. `status()` has the cause. */
  | 'failed';

export interface SemanticStatus {
  model: string;
  state: 'embedding' | 'embedded' | 'failing';
  /** How many passages have their vectors, and how many there are. */
  done: number;
  total: number;
  /** What the vectors and the lists of passages take, before MongoDB's compression. */
  bytes: number;
  /** Why embedding fails or is rate-limited on this server. */
  error: string | null;
}
