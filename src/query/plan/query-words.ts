import type { Language } from '../../analysis/languages';
import { languageIn } from '../../analysis/word';
import type { Probe, QueryWord } from '../../indexers/indexer';
import type { Registered } from '../../indexers/registry';
import { makeClause, makeMatch } from '../match/clause';
import type { QueryPart } from '../parse/query-parts';
import type { Request } from '../parse/request';
import type { Resolver } from '../resolver';
import {
  isStop,
  isUnspaced,
  type Name,
  partsOf,
  readUnits,
  sequenceOf,
  stemsOf,
  type QueryToken,
} from '../parse/query-tokens';

/** Units that stand side by side in the phrase, and the searched word for each that has one. */
export interface Run {
  units: QueryToken[];
  words: (QueryWord | undefined)[];
}

export interface Reading {
  runs: Run[];
  words: QueryWord[];
  names: Name[];
}

/** Turns the phrase's pieces into the words to search, with what the index knows of them. */
export class WordReader {
  readonly language: Language;
  private readonly request: Request;
  private readonly resolver: Resolver;
  private readonly fullword: Registered;
  private readonly stemming: Language[] | { any: Language };

  constructor(
    request: Request,
    defaultLanguage: Language,
    resolver: Resolver,
    fullword: Registered,
  ) {
    this.request = request;
    this.resolver = resolver;
    this.fullword = fullword;
    this.language = request.language ?? defaultLanguage;
    // Told no language, a word is stemmed for each text in that text's own language.
    const present = new Set(
      resolver.sources.flatMap(({ vocabulary }) => vocabulary.header.languages),
    );
    this.stemming =
      request.language || request.exact ? { any: this.language } : Array.from(present, languageIn);
  }

  /** Finds a unit's other forms. A word that is no stop word never finds one ("owned", "own"). */
  inflections(unit: QueryToken): Probe[] {
    if (isUnspaced(unit)) return [];
    const { exact } = this.request;
    const stems = stemsOf(unit, this.stemming, !exact && isStop(unit));
    return [{ word: unit.token, stopWords: !exact }, ...stems];
  }

  async read(pieces: QueryPart[], withFullword: boolean): Promise<Reading> {
    const { exact } = this.request;
    const reading: Reading = { runs: [], words: [], names: [] };
    let last: QueryToken | undefined;
    let quoted = false;
    for (const piece of pieces) {
      const { units, names } = readUnits(piece.text, this.language);
      if (units.length > 0) last = undefined;
      if (piece.negated) continue;
      reading.names.push(...names);
      quoted ||= piece.quoted && units.length > 0;
      if (piece.quoted && !exact) continue;
      const known: QueryToken[] = [];
      for (const unit of units)
        known.push(...(await this.wholeOrParts(unit, unit === units.at(-1))));
      last = known.at(-1) ?? last;
      reading.runs.push({ units: known, words: [] });
    }

    const all = reading.runs.flatMap(({ units }) => units);
    const keepStopWords = !exact && !quoted && all.every(isStop);
    const isSearched = (unit: QueryToken): boolean => keepStopWords || !isStop(unit);
    const among = all.filter(isSearched).length;
    for (const run of reading.runs) {
      let previous: QueryWord | undefined;
      for (const [i, unit] of run.units.entries()) {
        if (!isSearched(unit)) {
          if (previous) previous.gap++;
          continue;
        }
        const [before, after] = [i - 1, i + 1].map((at) => run.units[at]?.token);
        const word: QueryWord = {
          ...(await this.formsOf(unit)),
          token: unit.token,
          text: unit.text,
          language: this.language,
          unspaced: isUnspaced(unit),
          last: unit === last && !unit.signed && !exact,
          gap: 0,
          before,
          after,
          among,
          withFullword,
        };
        if (previous) previous.next = word;
        reading.words.push((previous = run.words[i] = word));
      }
    }
    return reading;
  }

  private async formsOf(unit: QueryToken): Promise<Pick<QueryWord, 'typed' | 'inflections'>> {
    if (isUnspaced(unit)) return { typed: sequenceOf([unit]), inflections: [] };
    const { exact } = this.request;
    const typed = { word: unit.token, pieces: false, stopWords: !exact };
    const inflections = this.inflections(unit);
    if (exact) return { typed, inflections };
    if (unit.pieces.length > 0) {
      inflections.push({
        sequence: unit.pieces.map(({ token }) => [{ word: token, pieces: false }]),
      });
    }
    // "informacao" is stemmed by way of the "informação" in the index, so accents never matter.
    const { spelling } = unit.words[0];
    const accented = await this.resolver.usableTerms(
      typed,
      this.fullword,
      (w) => w.spelling !== spelling,
    );
    for (const { word } of accented) {
      inflections.push({ stem: word.stem, language: languageIn(word.flags), stopWords: false });
    }
    return { typed, inflections };
  }

  /** `userName` and an unspaced run are one word if the index has them, and else several. */
  private async wholeOrParts(unit: QueryToken, mayBeUnfinished: boolean): Promise<QueryToken[]> {
    if (unit.pieces.length === 0 && unit.words.length === 1) return [unit];
    if (this.request.exact && !isUnspaced(unit)) return [unit];
    const probes = isUnspaced(unit) ? [sequenceOf([unit])] : this.inflections(unit);
    if (mayBeUnfinished && !isUnspaced(unit)) probes.push({ prefix: unit.token });
    const clause = makeClause(
      unit.token,
      probes.map((probe) => makeMatch(this.fullword, 'typed', probe)),
    );
    await this.resolver.resolve([clause]);
    for (const match of clause.matches) if (await this.resolver.occurs(match)) return [unit];
    const parts = partsOf(unit, this.language);
    return parts.length > 0 ? parts : [unit];
  }
}
