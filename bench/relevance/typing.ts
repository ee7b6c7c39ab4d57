import groupBy from 'lodash/groupBy';
import mean from 'lodash/mean';
import { foldersWith, rowsOf } from './files';
import type { Corpus, System } from './systems';

interface Film {
  id: string;
  title: string;
  cast: string[];
  text: string;
}

/** It is right if one of the ids in `right` is among its first `top` results. */
interface TypedQuery {
  kind: string;
  query: string;
  top: number;
  right: string[];
}

export interface Catalogue extends Corpus {
  rows: Film[];
  queries: TypedQuery[];
}

export const SUGGESTIONS = 'suggestions';
const QUERIES = ['typed.jsonl'];
const FILMS = ['films.jsonl', 'films.jsonl.gz'];
const SUGGESTED_TITLES = 300;

/** The films in the folder or in one of its subfolders, if there are any. */
export function readCatalogue(folder: string): Catalogue | undefined {
  const [own] = foldersWith(folder, QUERIES);
  if (!own) return undefined;
  const films = rowsOf<Film & { _id: string }>(own, FILMS);
  return {
    kind: 'catalogue',
    rows: films.map(({ _id, title, cast, text }) => ({ id: _id, title, cast, text })),
    weights: { title: 3, cast: 2, text: 1 },
    queries: rowsOf(own, QUERIES),
  };
}

function wordsOf(text: string): string[] {
  const plain = text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');
  return plain.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Types a title's first word and two letters more. A suggestion is right if one film has all its words. */
async function suggestions(
  suggest: (prefix: string) => Promise<string[]>,
  { rows }: Catalogue,
): Promise<number[]> {
  const films = rows.map(({ title, cast, text }) => {
    const all = [title, ...cast, text].join(' ');
    const camelCaseApart = all.replace(
      /(?<=[\p{L}\d])(?=\p{Lu}\p{Ll})|(?<=\p{Ll})(?=\p{Lu})/gu,
      ' ',
    );
    return new Set([...wordsOf(all), ...wordsOf(camelCaseApart)]);
  });
  const prefixes = rows.flatMap(({ title }) => /^[a-z]+ [a-z]{2}/i.exec(title) ?? []);
  const step = Math.ceil(prefixes.length / SUGGESTED_TITLES);
  const outcomes: number[] = [];
  for (const prefix of prefixes.filter((_, i) => i % step === 0)) {
    const suggested = (await suggest(prefix)).map(wordsOf);
    if (suggested.length === 0) outcomes.push(0);
    for (const words of suggested) {
      outcomes.push(Number(films.some((film) => words.every((word) => film.has(word)))));
    }
  }
  return outcomes;
}

/** For each kind of query, the share that is right. */
export async function typing(
  { search, suggest }: System,
  catalogue: Catalogue,
): Promise<[kind: string, share: number][]> {
  const shares: [string, number][] = [];
  for (const [kind, queries] of Object.entries(groupBy(catalogue.queries, 'kind'))) {
    const outcomes: number[] = [];
    for (const { query, top, right } of queries) {
      outcomes.push(Number((await search(query, top)).some((id) => right.includes(id))));
    }
    shares.push([kind, mean(outcomes)]);
  }
  if (suggest) shares.push([SUGGESTIONS, mean(await suggestions(suggest, catalogue))]);
  return shares;
}
