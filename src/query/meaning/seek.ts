import once from 'lodash/once';
import type { Pacer } from '../../async/pacer';
import type { State } from '../../index/commit/state';
import type { VectorIndex } from '../../index/vectors/vector-index';
import type { Language } from '../../types/language';
import { isStop, readTokens } from '../phrase/tokens';
import type { Request } from '../request/request';
import { chancesOf } from './doubts/chances';
import { vocabularyOf } from './doubts/vocabulary';
import { isTypedAsFullName } from './doubts/written-as';
import {
  DEFAULT_SHARE,
  lacksSemantic,
  type Meaning,
  type Sought,
  type Target,
  type VectorAccess,
} from './meaning';
import { meantText } from './meant-text';

/** What a request looks for among the vectors, or why it looks for nothing. Without a model, no reason is due. */
export type Seeking =
  | { by: 'meaning'; sought: Sought; meaning: Meaning }
  | { by: 'words'; outcome: 'skipped' | 'failed' | undefined };

const SKIPPED: Seeking = { by: 'words', outcome: 'skipped' };

export async function seek(
  request: Request,
  meaning: Meaning | undefined,
  usual: Language,
): Promise<Seeking> {
  if (!meaning) {
    if (request.semantic) throw lacksSemantic('The search option semantic');
    return { by: 'words', outcome: undefined };
  }
  const { semantic = meaning.share } = request;
  const share = semantic === true ? meaning.share || DEFAULT_SHARE : semantic;
  const label = share > 0 && meantText(request);
  if (!label) return SKIPPED;
  const { language = usual } = request;
  const tokens = readTokens(label, language).flatMap((each) => (isStop(each) ? [] : each.token));
  const vocabulary = vocabularyOf(tokens, language);
  const hasFormOfName = !request.semantic && isTypedAsFullName(label, language);
  if (hasFormOfName && !meaning.classify && !vocabulary.isKnown) return SKIPPED;
  const vector = await meaning.embedPhrase(label);
  if (!vector) return { by: 'words', outcome: 'failed' };
  const chances = chancesOf(vector, language, vocabulary, meaning.classify);
  if (hasFormOfName && !chances.isOrdinary) return SKIPPED;
  return { by: 'meaning', sought: { label, vector, share, chances }, meaning };
}

export function accessTo(
  vectors: VectorIndex,
  state: State,
  { minSimilarity }: Meaning,
): VectorAccess {
  const packs = once((pacer: Pacer) => vectors.packsIn(state, pacer));
  return {
    minSimilarity,
    cache: vectors.cache,
    vectorsOf: async ({ reader, workspace: { pacer } }) =>
      vectors.of(reader, await packs(pacer), pacer),
  };
}

/** It is `undefined` if the state's vectors have turned out to be of another size than the phrase's. */
export function targetIn(
  vectors: VectorIndex,
  state: State,
  sought: Sought,
  meaning: Meaning,
): Target | undefined {
  const fits = vectors.fits(state, sought.vector.length);
  return fits ? { ...sought, ...accessTo(vectors, state, meaning) } : undefined;
}
