import { custom } from '../../../indexers/custom';
import { inflectionWeight } from '../../../indexers/fullword';
import { findIndexer, type RegisteredIndexer } from '../../../indexers/registry';
import { MISSPELT_SHARE, threegram } from '../../../indexers/threegram/threegram';
import { wordgroup } from '../../../indexers/wordgroup';
import type { Probe, QueryWord } from '../../../types/indexer';
import { isUnspaced, type QueryToken } from '../../phrase/tokens';
import { sequenceProbe } from '../../parse/token-probes';
import type { Proposal } from '../index-lookup';
import { looseUses } from './loose-synonyms';
import type { Proposers } from '../proposers';
import type { Run, WordReader } from '../query-words';
import { isSmall } from '../small-words';
import { type Synonyms, withJoined } from '../../phrase/synonyms';

/** As a share of an inflection's weight. */
const SYNONYM_WEIGHT = 0.9;
/** Of that, what is left of a synonym that is unfinished. */
const UNFINISHED_SHARE = custom.boost!;

/** Says what the synonyms add to the words of one phrase. */
export class SynonymProposer {
  private readonly synonyms: Synonyms;
  private readonly indexer: RegisteredIndexer;
  /** The indexer of adjacent pairs, if the search has it. */
  private readonly pairs: RegisteredIndexer | undefined;
  private readonly withTypos: boolean;
  private readonly reader: WordReader;
  private readonly weight: number;

  constructor({ synonyms, fullword, indexers }: Proposers, reader: WordReader, wordCount: number) {
    this.synonyms = synonyms;
    this.indexer = fullword;
    this.pairs = findIndexer(indexers, wordgroup);
    this.withTypos = findIndexer(indexers, threegram) !== undefined;
    this.reader = reader;
    this.weight = inflectionWeight(wordCount) * SYNONYM_WEIGHT;
  }

  /**
   * The proposals for the synonyms that the run has, in any inflection. Every searched word of a
   * synonym gets them all.
   */
  exactIn({ tokens, words }: Run): [QueryWord, Proposal[]][] {
    return this.synonyms.usesIn(tokens, this.reader.language).flatMap(({ from, to, others }) => {
      const proposals = others.flatMap((other) => this.propose(other, 1));
      return words
        .slice(from, to)
        .flatMap((word): [QueryWord, Proposal[]][] => (isSmall(word) ? [] : [[word, proposals]]));
    });
  }

  /** The proposals for the synonyms that the word at this place in the run begins or misspells. */
  looseAt({ tokens, words }: Run, at: number): Proposal[] {
    const { token, mayGoOn, unspaced } = words[at] as QueryWord;
    const { language } = this.reader;
    // A word that the synonyms name is no typo. `boot` must not lead back to "footwear".
    const isListed = this.synonyms.isFound(tokens[at], language);
    const mayHaveTypo = this.withTypos && !unspaced && /\p{L}/u.test(token) && !isListed;
    const unfinishedAt = words.findIndex((word) =>
      isSmall(word) ? word.completions : word.mayGoOn,
    );
    const entries = [...this.synonyms.entries(language).values()].flat();
    return looseUses(entries, { tokens, at, mayHaveTypo, mayGoOn, unfinishedAt }).flatMap(
      ({ entry, meant, isTypo }) =>
        entry.others
          .flatMap((other) => this.propose(other, isTypo ? MISSPELT_SHARE : UNFINISHED_SHARE))
          .map((proposal) => ({
            ...proposal,
            correction: isTypo ? meant.words[0].spelling : undefined,
          })),
    );
  }

  /** Finds a synonym in any inflection and spelling, and whether a text has it joined or apart. */
  private propose(tokens: QueryToken[], share: number): Proposal[] {
    const { reader, pairs } = this;
    const formsOf = (token: QueryToken): Probe[] => [
      ...reader.inflections(token),
      ...reader.variants(token),
    ];
    const weight = this.weight * share;
    const proposals = withJoined(tokens, reader.language).map((form): Proposal => {
      return {
        indexer: this.indexer,
        kind: 'synonym',
        probe: sequenceProbe(form, formsOf),
        weight,
      };
    });
    if (!pairs || tokens.length > 1 || isUnspaced(tokens[0])) return proposals;
    const probe = { token: tokens[0].token };
    // A proposal's weight is multiplied by its indexer's boost.
    return [...proposals, { indexer: pairs, kind: 'synonym', probe, weight: weight / pairs.boost }];
  }
}
