import { assertString, type Fields, listOf, objectOf, optional } from '../model/arguments';
import { parseRecordId, recordId } from '../model/doc-id';
import { invalid } from '../model/errors';
import { encodeBase } from '../model/values/encode';
import { decodeBase, type ValueFactory } from '../model/values/values';
import type { CurationRule, Engine, RecordName, SearchResult } from '../types';
import type { Action, ConsoleRule, Output, Overview, TrialResult } from '../types/console';

export interface ConsoleParts {
  engine: Engine;
  /** Searches as the console's user. */
  search: Engine['search'];
  values: ValueFactory;
  /** Absent without the option `insights`. */
  leastSearches: number | undefined;
}

const TRIAL_RESULTS = 10;
const MOST_TITLES = 500;
const RECORD_ID = /^[^-]+-[^-]+$/;

const idOf = ({ type = 'default', base }: RecordName): string =>
  recordId(type, encodeBase('base', base));

/** The rules must be shown also when searching fails, and then their records have no titles. */
async function titlesOf(
  records: RecordName[],
  { engine, search }: ConsoleParts,
): Promise<Overview['titles']> {
  if (records.length === 0) return [];
  const limit = Math.min(MOST_TITLES, engine.limits.pageSize);
  const filter = { _id: { $in: records.slice(0, limit).map(({ base }) => base) } };
  const answer = await search('', { browse: true, filter, limit, title: true }).catch(
    () => undefined,
  );
  return answer?.results.map((result) => [idOf(result), result.title!.text]) ?? [];
}

const withIds = ({ pin, hide, ...rule }: { id: string } & CurationRule): ConsoleRule => ({
  ...rule,
  pin: pin?.map(idOf),
  hide: hide?.map(idOf),
});

function shown(result: SearchResult): TrialResult {
  const { title, excerpt, score, reasons, pinned = false } = result;
  return { record: idOf(result), title: title!, excerpt: excerpt!, score, reasons, pinned };
}

const ACTIONS: { [Name in Action]: (input: Fields, parts: ConsoleParts) => Promise<Output<Name>> } =
  {
    async overview({ days }, parts) {
      const { engine, leastSearches } = parts;
      const rules = await engine.curation.list();
      const records = rules.flatMap(({ pin = [], hide = [] }) => [...pin, ...hide]);
      return {
        status: await engine.status(),
        insights: leastSearches
          ? { ...(await engine.insights({ days: days as number })), leastSearches }
          : null,
        rules: rules.map(withIds),
        titles: await titlesOf(records, parts),
      };
    },

    /** The app's operators trust a search's `context`, so no browser sets it. */
    async trial({ phrase, options = {} }, { search }) {
      const { context, group, ...own } = objectOf('the options of the console', options);
      const page = { limit: TRIAL_RESULTS, offset: 0, count: false };
      const { total, results } = await search(phrase as string, {
        ...own,
        ...page,
        title: true,
        excerpt: true,
      });
      return { total, results: results.map(shown) };
    },

    rules: async (_, { engine }) => (await engine.curation.list()).map(withIds),

    async set({ id, pin, hide, ...rest }, { engine, values }) {
      const recordOf = (name: string, given: unknown): RecordName => {
        if (!RECORD_ID.test(assertString(name, given))) throw invalid(name, "a record's id", given);
        const { type, base } = parseRecordId(given as string);
        return { type, base: decodeBase(base, values) };
      };
      const recordsOf = (name: string, list: unknown): RecordName[] => listOf(name, list, recordOf);
      const records = {
        pin: optional('pin', pin, recordsOf),
        hide: optional('hide', hide, recordsOf),
      };
      await engine.curation.set(id as string, { ...(rest as CurationRule), ...records });
      return {};
    },

    async remove({ id }, { engine }) {
      await engine.curation.remove(id as string);
      return {};
    },

    async erase(_, { engine }) {
      await engine.eraseInsights();
      return {};
    },
  };

/** Answers one call of the console. The caller has made sure that its user may configure. */
export async function answerConsole(call: unknown, parts: ConsoleParts): Promise<object> {
  const { action, input } = objectOf('the call of the console', call, ['action', 'input']);
  if (!Object.hasOwn(ACTIONS, assertString('action', action)))
    throw invalid('action', `one of ${Object.keys(ACTIONS).join(', ')}`, action);
  return ACTIONS[action as Action](objectOf('input', input), parts);
}
