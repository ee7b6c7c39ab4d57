import { basename, resolve } from 'node:path';
import { foldersWith, hasOneOf, linesOf, rowsOf } from './files';

export interface Text {
  id: string;
  title: string;
  text: string;
}

export interface Query {
  text: string;
  /** Grades by document id. */
  grades: Map<string, number>;
}

export interface Collection {
  name: string;
  texts: Text[];
  queries: Query[];
}

export type Misspelling = [wrong: string, right: string];

const CORPUS = ['corpus.jsonl', 'corpus.jsonl.gz'];

/** The queries are prose, so their quotes and leading dashes are no operators. */
const plain = (text: string): string => text.replace(/["“”]/g, ' ').replace(/(^|\s)-+/g, '$1');

function readCollection(folder: string): Collection {
  const rows = (names: string[]): Record<string, string>[] => rowsOf(folder, names);
  const grades = new Map<string, Map<string, number>>();
  for (const line of linesOf(folder, ['qrels.tsv', 'qrels/test.tsv'])) {
    const [query, document, grade] = line.split('\t');
    // This leaves out the header too, whose grade is no number.
    const isRelevant = Number(grade) > 0;
    if (!isRelevant) continue;
    if (!grades.has(query)) grades.set(query, new Map());
    grades.get(query)!.set(document, Number(grade));
  }
  return {
    name: basename(resolve(folder)),
    texts: rows(CORPUS).map(({ _id, title = '', text }) => ({ id: String(_id), title, text })),
    queries: rows(['queries.jsonl'])
      .filter(({ _id }) => grades.has(String(_id)))
      .map(({ _id, text }) => ({ text: plain(text), grades: grades.get(String(_id))! })),
  };
}

/** The collection in a folder of BEIR layout, or those in its subfolders. */
export function readCollections(folder: string): Collection[] {
  return foldersWith(folder, CORPUS).map(readCollection);
}

/** Pairs of a wrong and a right spelling, from a `misspellings.tsv` in or beside the folder. */
export function readMisspellings(folder: string): Misspelling[] {
  const names = ['misspellings.tsv', '../misspellings.tsv'];
  if (!hasOneOf(folder, names)) return [];
  return linesOf(folder, names)
    .slice(1)
    .map((line) => line.toLowerCase().split('\t') as Misspelling);
}
