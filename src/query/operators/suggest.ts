import type { SearchContext } from '../context/search-context';
import { QUOTES } from '../phrase/syntax';
import type { SuggestRequest } from '../request/request';
import { narrowedBy } from './apply';
import type { Circumstances, Operators } from './operator';
import { operatorsIn } from './parse';
import { commonestValues } from './visible-values';

type Completer = (request: SuggestRequest, context: SearchContext) => Promise<string[]>;

/** Runs a completer on the index as the asker sees it. Without one, it completes the phrase's last word. */
export type AskIndex = (request: SuggestRequest, complete?: Completer) => Promise<string[]>;

/** No phrase can name a value that has a quote in it. */
const canBeTyped = (value: string): boolean =>
  value.trim() !== '' && ![...QUOTES].some((quote) => value.includes(quote));

/** The phrase with its last word completed, or with the value of an operator that is still being typed. */
export async function suggestWithOperators(
  request: SuggestRequest,
  operators: Operators,
  circumstances: Circumstances,
  ask: AskIndex,
): Promise<string[]> {
  const typed = operatorsIn(request.phrase, operators);
  const last = typed.at(-1);
  if (!last?.isOpen) return ask(await narrowedBy(typed, request, circumstances));

  const { operator, value: prefix, valueStart } = last;
  const valuesToOffer = async (): Promise<string[]> => {
    const offer = await operator.offer(prefix, circumstances);
    if (offer.kind === 'listed') return offer.values;
    // Two operators with one name mean either, so those do not narrow what is offered.
    const others = typed.filter((each) => each.operator !== operator);
    const { filter } = await narrowedBy(others, request, circumstances);
    if (offer.kind === 'words')
      return ask({ ...request, filter, phrase: prefix, paths: [offer.path] });
    return ask({ ...request, filter }, (own, context) =>
      commonestValues(offer.attribute, prefix, own, context),
    );
  };
  const values = [...new Set(await valuesToOffer())].filter(canBeTyped).slice(0, request.limit);
  const before = request.phrase.slice(0, valueStart);
  return values.map((value) => before + (/\s/.test(value) ? `"${value}"` : value));
}
