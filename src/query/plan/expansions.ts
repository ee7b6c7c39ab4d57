import { spell, withoutAccents } from '../../analysis/letters/fold';
import { unify } from '../../analysis/letters/unify';
import { indexerFailed, type RegisteredIndexer } from '../../indexers/registry';
import { isPlainObject, optional, weightOf } from '../../model/arguments';
import { invalid } from '../../model/errors';
import type { Expansion, QueryWord } from '../../types/indexer';
import { kindOf } from '../spans/probes';

function checkedExpansion(item: unknown): Expansion {
  if (typeof item === 'string') return { kind: 'token', probe: { token: item } };
  const probe = isPlainObject(item) && typeof item.kind === 'string' && item.probe;
  if (!isPlainObject(probe) || !kindOf(probe)) {
    throw invalid('what expand yields', 'a token or { kind, probe }', item);
  }
  optional('weight', (item as Expansion).weight, weightOf);
  const { when } = item as Expansion;
  if (when !== undefined && !['unknown', 'unfound', 'apart'].includes(when)) {
    throw invalid('when', '"unknown", "unfound" or "apart"', when);
  }
  return item as Expansion;
}

/** An indexer that cuts texts itself has their letters as they were written: `ト`, and not `と`. */
function asWritten(word: QueryWord): QueryWord {
  const token = withoutAccents(spell(word.text, word.language));
  return token !== word.token && unify(token) === word.token ? { ...word, token } : word;
}

/** What an indexer's query-side hook makes of a word. An app's answer is checked. */
export function expansionsOf(
  { indexer, builtIn }: RegisteredIndexer,
  word: QueryWord,
): Iterable<Expansion> {
  if (!indexer.expand) return [];
  if (builtIn) return indexer.expand(word) as Iterable<Expansion>;
  try {
    return Array.from(
      indexer.expand(indexer.reads === 'words' ? word : asWritten(word)),
      checkedExpansion,
    );
  } catch (error) {
    throw indexerFailed(indexer.name, error);
  }
}
