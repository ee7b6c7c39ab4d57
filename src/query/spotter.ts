import { analyse, endOfStretch } from '../analysis/analyse';
import type { Language } from '../analysis/languages';
import { spanOf, type Word } from '../analysis/word';
import { documentTokens } from '../indexers/document-tokens';
import type { Probe, Token } from '../indexers/indexer';
import type { Registered } from '../indexers/registry';
import type { Pacer } from '../model/pacer';
import type { StoredDocument } from '../model/record';
import { type Clause, type Match, placesWord } from './clause';
import type { Resolver } from './resolver';
import { admits, isTermProbe, type TermProbe } from './terms';

/** A match at a place in a text. */
export interface Spot {
  token: string;
  pos: number;
  end: number;
  /** The position of its first word, and the one after its last. */
  slot: number;
  endSlot: number;
  /** For a sequence: its words. */
  parts: Spot[] | undefined;
}

export interface Finding {
  clause: Clause;
  match: Match;
  spots: Spot[];
}

export interface Spotted {
  findings: Finding[];
  /** The text's length in words. */
  length: number;
}

const NONE: Spot[] = [];

/** Where an indexer's token ends, if it does not say. */
function endOf(text: string, { token, pos, end }: Token): number {
  if (end !== undefined && end > pos) return Math.min(end, text.length);
  if (text.slice(pos, pos + token.length).toLowerCase() === token.toLowerCase())
    return pos + token.length;
  return Math.min(
    text.length,
    pos + (/^[\p{L}\p{N}\p{M}]+/u.exec(text.slice(pos, pos + 200))?.[0].length ?? 1),
  );
}

function join(left: Spot[], right: Spot[], gap: number): Spot[] {
  if (left.length === 0 || right.length === 0) return NONE;
  const byEnd = new Map(left.map((spot) => [spot.endSlot + gap, spot]));
  return right.flatMap((second) => {
    const first = byEnd.get(second.slot);
    if (!first) return [];
    const token = first.token + (first.end === second.pos ? '' : ' ') + second.token;
    const parts = [...(first.parts ?? [first]), ...(second.parts ?? [second])];
    return {
      token,
      pos: first.pos,
      end: second.end,
      slot: first.slot,
      endSlot: second.endSlot,
      parts,
    };
  });
}

/**
 * Finds a plan's matches in the texts of the results. Postings hold no offsets, because only a page
 * of results ever needs them.
 */
export class Spotter {
  private readonly resolver: Resolver;
  /** The clauses, with only the matches that occur anywhere. */
  private readonly clauses: [Clause, Match[]][];
  private readonly leaves = new Map<TermProbe, Registered>();
  private readonly admitted = new Map<string, TermProbe[]>();
  private readonly byToken: Match[] = [];

  constructor(clauses: Clause[], resolver: Resolver) {
    this.resolver = resolver;
    const occurs = ({ lists }: Match): boolean => lists.some((list) => list.length > 0);
    this.clauses = clauses.map((clause) => [clause, clause.matches.filter(occurs)]);
    for (const match of this.clauses.flatMap(([, matches]) => matches)) {
      if ('token' in match.probe && !isTermProbe(match.probe, match.indexer))
        this.byToken.push(match);
      else this.addLeaves(match.probe, match.indexer);
    }
  }

  /** `at` and `number` say which document of which source it is. */
  async spot(document: StoredDocument, at: number, number: number, pacer: Pacer): Promise<Spotted> {
    const { text } = document;
    const language = document.language as Language;
    const found = new Map<Probe, Spot[]>();
    let length = 0;
    for (let start = 0, end, slots = 0; start < text.length; start = end) {
      if (start > 0 && pacer.due()) await pacer.rest();
      const analysis = analyse(text.slice(start, (end = endOfStretch(text, start))), language);
      for (const { token, pos, end, slot, word } of analysis.tokens) {
        const probes = this.probesAdmitting(word);
        if (probes.length === 0) continue;
        const from = slots + slot;
        const spot = {
          token,
          pos: start + pos,
          end: start + end,
          slot: from,
          endSlot: from + spanOf(word.flags),
          parts: undefined,
        };
        for (const probe of probes)
          (found.get(probe) ?? found.set(probe, []).get(probe)!).push(spot);
      }
      length += analysis.length;
      slots += analysis.slots;
    }
    for (const { probe, indexer, lists } of this.byToken) {
      if (!lists[at].some(({ documents }) => documents.includes(number))) continue;
      const spots: Spot[] = [];
      for (const tokens of documentTokens(indexer, text, language)) {
        for (const token of tokens.filter(
          ({ token }) => token === (probe as { token: string }).token,
        )) {
          spots.push({
            token: token.token,
            pos: token.pos,
            end: endOf(text, token),
            slot: NaN,
            endSlot: NaN,
            parts: undefined,
          });
        }
        if (pacer.due()) await pacer.rest();
      }
      found.set(probe, spots);
    }
    return { findings: found.size > 0 ? this.findings(found) : [], length };
  }

  private findings(found: Map<Probe, Spot[]>): Finding[] {
    const findings: Finding[] = [];
    const evaluate = (probes: Probe[], taken: Set<Spot>): Spot[] =>
      probes.flatMap((probe) => {
        if ('found' in probe) {
          const clause = this.resolver.clauseOf.get(probe.found);
          return findings.flatMap((f) =>
            f.clause === clause && placesWord(f.match) ? f.spots : NONE,
          );
        }
        if (!('sequence' in probe))
          return (found.get(probe) ?? NONE).filter((spot) => !taken.has(spot) && taken.add(spot));
        let spots: Spot[] | undefined;
        for (const step of probe.sequence) {
          const here = evaluate(step, new Set());
          spots = spots ? join(spots, here, probe.gap ?? 0) : here;
          if (spots.length === 0) break;
        }
        return spots ?? NONE;
      });
    for (const [clause, matches] of this.clauses) {
      const taken = new Set<Spot>();
      for (const match of matches) {
        if (!('sequence' in match.probe || 'found' in match.probe || found.has(match.probe)))
          continue;
        const spots = evaluate([match.probe], taken);
        if (spots.length > 0) findings.push({ clause, match, spots });
      }
    }
    return findings;
  }

  private addLeaves(probe: Probe, indexer: Registered): void {
    if ('sequence' in probe)
      for (const step of probe.sequence.flat()) this.addLeaves(step, indexer);
    else if (isTermProbe(probe, indexer)) this.leaves.set(probe, indexer);
  }

  private probesAdmitting(word: Word): TermProbe[] {
    let probes = this.admitted.get(word.key);
    if (probes) return probes;
    this.admitted.set(word.key, (probes = []));
    for (const [probe, indexer] of this.leaves)
      if (admits(probe, indexer, word)) probes.push(probe);
    return probes;
  }
}
