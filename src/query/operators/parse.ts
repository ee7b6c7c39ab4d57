import type { Syntax } from '../../types';
import { piecesOf, type QueryPart, QUOTES } from '../phrase/syntax';
import { caseless, type Operator, type Operators } from './operator';

/** One `name:value` of a phrase. */
export interface TypedOperator {
  operator: Operator;
  value: string;
  quoted: boolean;
  negated: boolean;
  /** What it takes of the phrase, with its minus and its quotes. */
  start: number;
  end: number;
  /** The offset after its colon. */
  valueStart: number;
  /** Whether further letters at the end of the phrase would add to its value. */
  isOpen: boolean;
}

function valueAt(
  phrase: string,
  valueStart: number,
  piece: QueryPart,
  next: QueryPart | undefined,
): Pick<TypedOperator, 'value' | 'quoted' | 'end' | 'isOpen'> {
  const end = piece.start + piece.text.length;
  if (end === valueStart && next?.quoted && next.start === end + 1)
    return {
      value: next.text,
      quoted: true,
      end: next.start + next.text.length + 1,
      isOpen: false,
    };
  const value = phrase.slice(valueStart, end);
  // A quote that is not closed yet takes the rest.
  if (value !== '' && QUOTES.includes(value[0]))
    return { value: phrase.slice(valueStart + 1), quoted: false, end: phrase.length, isOpen: true };
  return { value, quoted: false, end, isOpen: end === phrase.length };
}

const isWord = (piece: QueryPart | undefined, ...words: string[]): piece is QueryPart =>
  piece !== undefined && !piece.quoted && !piece.negated && words.includes(piece.text);

/** The operators outside quotations. Any other name before a colon is text. */
export function operatorsIn(
  phrase: string,
  operators: Operators,
  { negation = true, boolean = false }: Syntax = {},
): TypedOperator[] {
  if (operators.size === 0 || !phrase.includes(':')) return [];
  const pieces = piecesOf(phrase, false, negation);
  const typed: TypedOperator[] = [];
  for (const [at, piece] of pieces.entries()) {
    const colon = piece.text.indexOf(':');
    const operator = colon > 0 && operators.get(caseless(piece.text.slice(0, colon)));
    if (!operator || piece.quoted || piece.start < (typed.at(-1)?.end ?? 0)) continue;
    const valueStart = piece.start + colon + 1;
    const own = valueAt(phrase, valueStart, piece, pieces[at + 1]);
    let { negated } = piece;
    let start = piece.start - Number(negated);
    // An operator always narrows, so an `AND` or an `OR` beside it has nothing left to say.
    for (let before = at - 1; boolean && isWord(pieces[before], 'NOT', 'AND', 'OR'); before--) {
      negated ||= pieces[before].text === 'NOT';
      start = pieces[before].start;
    }
    const after = pieces[at + 1 + Number(own.quoted)];
    if (boolean && !own.isOpen && isWord(after, 'AND', 'OR'))
      own.end = after.start + after.text.length;
    typed.push({ ...own, operator, negated, start, valueStart });
  }
  return typed;
}

/** The phrase with spaces in place of its operators, so that its words keep their offsets. */
export function wordsOf(phrase: string, typed: TypedOperator[]): string {
  return typed.reduce(
    (words, { start, end }) => words.slice(0, start) + ' '.repeat(end - start) + words.slice(end),
    phrase,
  );
}
