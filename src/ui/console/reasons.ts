import type { Reason } from '../../types';
import type { TrialResult } from '../../types/console';
import { element } from '../dom';
import { quoted } from './parts';

/** What follows a reason's part of the phrase. */
const KINDS: Record<Reason['kind'], string> = {
  typed: 'as typed',
  inflection: 'in another form',
  variant: 'in another spelling',
  synonym: 'by a synonym',
  joined: 'joined or apart',
  completion: 'begins a word',
  part: 'is inside a word',
  typo: 'with a typo',
  near: 'stand together',
  name: 'with its signs',
  phrase: 'as quoted',
  token: "by an app's indexer",
  whole: 'is a whole field',
  start: 'begins a field',
  all: 'with every word',
  small: 'with its small words',
  meaning: 'by meaning',
  browse: 'listed',
  boost: 'boosts it',
};

const points = (score: number): string => score.toLocaleString('en', { maximumFractionDigits: 2 });

/** Why a result stands where it does: its pin, its score, and the parts of that. */
export function reasonsOf({ pinned, score, reasons }: TrialResult): HTMLElement {
  const parts = reasons.map(({ query, kind, score }) =>
    element(
      'li',
      {},
      query && quoted(query),
      ` ${KINDS[kind]} `,
      element('b', {}, `${score < 0 ? '' : '+'}${points(score)}`),
    ),
  );
  const lead = [...(pinned ? ['Pinned'] : []), `Score ${points(score)}`].map((text) =>
    element('li', { class: 'spomet-lead' }, text),
  );
  return element('ul', { class: 'spomet-reasons' }, ...lead, ...parts);
}
