// `OR`, `NOT` and `AND`, in the order in which they bind. One that lacks an operand is an ordinary word.

import type { QueryPart } from './syntax';

const OPERATORS = ['OR', 'NOT', 'AND'];

function operatorIn({ text, quoted, negated, forms }: QueryPart): string | undefined {
  return !quoted && !negated && !forms && OPERATORS.includes(text) ? text : undefined;
}

const isOperand = (piece: QueryPart | undefined): piece is QueryPart =>
  piece !== undefined &&
  !operatorIn(piece) &&
  /[\p{L}\p{N}\p{Extended_Pictographic}]/u.test(piece.text);

/** What an operator makes of the pieces on its two sides, or `undefined` if it cannot bind them. */
type Binding = (left: QueryPart | undefined, right: QueryPart) => QueryPart[] | undefined;

const needed = (piece: QueryPart): QueryPart => ({ ...piece, required: !piece.negated });

const BINDINGS: Record<string, Binding> = {
  OR(left, right) {
    if (!isOperand(left) || right.negated) return undefined;
    const forms = [...(left.forms ?? [left]), right];
    return [{ ...left, forms, quoted: left.quoted && right.quoted }];
  },
  NOT: (left, right) => [...(left ? [left] : []), { ...right, negated: true }],
  AND: (left, right) => (isOperand(left) ? [needed(left), needed(right)] : undefined),
};

function bind(pieces: QueryPart[], operator: string): QueryPart[] {
  const bound: QueryPart[] = [];
  for (let at = 0; at < pieces.length; at++) {
    const [left, right] = [bound.at(-1), pieces[at + 1]];
    const applies = operatorIn(pieces[at]) === operator && isOperand(right);
    const made = applies ? BINDINGS[operator](left, right) : undefined;
    if (made) {
      bound.pop();
      at++;
    }
    bound.push(...(made ?? [pieces[at]]));
  }
  return bound;
}

export function withBooleans(pieces: QueryPart[]): QueryPart[] {
  // To have none of several forms is to lack each of them.
  return OPERATORS.reduce(bind, pieces).flatMap((part) =>
    part.negated && part.forms ? part.forms.map((form) => ({ ...form, negated: true })) : part,
  );
}
