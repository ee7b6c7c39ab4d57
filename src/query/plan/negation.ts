import type { Probe } from '../../types/indexer';
import { isStop, isUnspaced, type QueryToken } from '../phrase/tokens';
import { runOf, sequenceProbe } from '../parse/token-probes';
import type { WordReader } from './query-words';

/** What a record must not have, for the tokens after a minus. */
export function negationProbes(
  tokens: QueryToken[],
  quoted: boolean,
  exact: boolean,
  reader: WordReader,
): Probe[] {
  if (quoted) return [sequenceProbe(tokens)];
  const forms = (queryToken: QueryToken): Probe[] => [
    ...reader.inflections(queryToken),
    ...reader.variants(queryToken),
  ];
  const searched = tokens.filter((queryToken) => !isStop(queryToken));
  if (!exact) return searched.length > 0 ? [sequenceProbe(tokens, forms)] : [];
  // `$text` reads `-stone-baked` as two negations.
  return searched.flatMap((queryToken) =>
    isUnspaced(queryToken) ? runOf(queryToken, exact) : forms(queryToken),
  );
}
