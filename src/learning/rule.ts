import intersectionBy from 'lodash/intersectionBy';
import uniqBy from 'lodash/uniqBy';
import { assertString, listOf, objectOf, optional } from '../model/arguments';
import { invalid, show, SpometError } from '../model/errors';
import { assertLimit } from '../model/limits';
import { phraseKey } from '../model/phrase-key';
import { decodeBase, type ValueFactory } from '../model/values/values';
import { keyOfRecord, type RuleRecord, type StoredRule } from '../query/curation/rule-set';
import { synonymRulesOf } from '../query/phrase/synonyms';
import type { CurationRule, Limits, RecordName } from '../types';
import type { SynonymGroup } from '../types/learning';
import { baseOf, boundedName } from '../write/names';

const refusal = (message: string): SpometError => new SpometError('invalid-argument', message);

function synonymsOf(name: string, given: unknown): SynonymGroup {
  const [first] = synonymRulesOf(name, given);
  if (first?.to.some((text) => phraseKey(text) !== phraseKey(first.from)))
    return given as SynonymGroup;
  throw refusal(`${name} needs two different words or phrases.`);
}

function phraseOf(name: string, given: unknown): string {
  if (phraseKey(assertString(name, given)) === '') throw invalid(name, 'a word or a phrase', given);
  return given as string;
}

function recordsOf(name: string, given: unknown, limits: Limits): RuleRecord[] {
  const records = listOf(name, given, (label, value) => {
    const { type, base } = objectOf(label, value, ['type', 'base']);
    return {
      type: optional(`${label}.type`, type, (own) => boundedName(own, type, limits)),
      base: baseOf(`${label}.base`, base, limits),
    };
  });
  if (uniqBy(records, keyOfRecord).length === records.length) return records;
  throw refusal(`${name} names a record twice; name each once.`);
}

/** Checks a rule, and gives its JSON. It may have its own `id`, as those of `list` do. */
export function ruleJsonOf(id: string, value: unknown, limits: Limits): string {
  const given = objectOf('the rule', value, ['id', 'synonyms', 'phrase', 'pin', 'hide']);
  if (given.id !== undefined && given.id !== id) throw invalid("the rule's id", show(id), given.id);
  const records = (name: string, list: unknown): RuleRecord[] => recordsOf(name, list, limits);
  const rule: StoredRule = {
    synonyms: optional('synonyms', given.synonyms, synonymsOf),
    phrase: optional('phrase', given.phrase, phraseOf),
    pin: optional('pin', given.pin, records),
    hide: optional('hide', given.hide, records),
  };
  const { synonyms, phrase, pin = [], hide = [] } = rule;
  const hasRecords = pin.length + hide.length > 0;
  if (hasRecords && phrase === undefined)
    throw refusal('A rule that pins or hides needs a phrase.');
  if (!hasRecords && (phrase !== undefined || !synonyms))
    throw refusal('A rule needs synonyms, or a phrase with a record to pin or hide.');
  if (intersectionBy(pin, hide, keyOfRecord).length > 0)
    throw refusal('The rule both pins and hides a record; choose one.');
  const json = JSON.stringify(rule);
  assertLimit(limits, 'ruleLength', 'The length of the rule', json.length);
  return json;
}

export function decodeRule({ pin, hide, ...rest }: StoredRule, make: ValueFactory): CurationRule {
  const decoded = (records: RuleRecord[]): RecordName[] =>
    records.map((record) => ({ ...record, base: decodeBase(record.base, make) }));
  return { ...rest, ...(pin && { pin: decoded(pin) }), ...(hide && { hide: decoded(hide) }) };
}
