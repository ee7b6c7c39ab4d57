import { Meteor } from 'meteor/meteor';
import { integerOf, objectOf } from '../../model/arguments';
import type { CurationRule, DocumentSelector, RecordName, Spec } from '../../types';
import type { AllowRules } from '../../types/meteor-rules';
import { selectorOf } from '../../write/document-selector';
import { SpecChecker } from '../../write/spec';
import { access } from './access';
import {
  answerForClient,
  checkClientLimit,
  errorForClient,
  markChecked,
  optionsFromClient,
  viewFor,
  withCaller,
} from './boundary';
import { closingOf } from './connections';
import { engine, limits, withDefaults } from './host';
import { optionalPackage } from './packages';
import { forClient } from './values';

type Call = Meteor.MethodThisType;
type Method = (call: Call, ...args: never[]) => Promise<unknown>;

const INDEXERS = {
  FullWord: 'fullword',
  ThreeGram: 'threegram',
  WordGroup: 'wordgroup',
  Custom: 'custom',
};

/** A call without a connection comes from the server's own code. */
async function permit(call: Call, action: keyof AllowRules, ...args: unknown[]): Promise<void> {
  if (call.connection)
    await access.permit(
      action,
      optionalPackage('insecure') !== undefined,
      call.userId ?? null,
      ...args,
    );
}

/** Rules get checked values only, so that no operator reaches a query that a rule makes. */
function checkSpec(spec: unknown): void {
  new SpecChecker(limits(), 'none').spec(spec);
}

/** A search lets the connection's other messages pass, and stops when the connection closes. */
function searchOptions<T extends object>(call: Call, options: T): T {
  call.unblock();
  return call.connection ? { ...options, signal: closingOf(call.connection) } : options;
}

const METHODS: Record<string, Method> = {
  async spometFind(call, phrase: string, given: unknown) {
    const options = searchOptions(call, optionsFromClient(given));
    return answerForClient(await (await viewFor(call)).search(phrase, withCaller(options, call)));
  },

  async spometSimilar(call, record: RecordName, given: unknown) {
    const options = searchOptions(call, optionsFromClient(given));
    return answerForClient(await (await viewFor(call)).similar(record, options));
  },

  async spometSuggest(call, prefix: string, given: unknown) {
    const options = searchOptions(call, objectOf('the options of suggest', given ?? {}));
    checkClientLimit(options.limit);
    return (await viewFor(call)).suggest(prefix, withCaller(options, call));
  },

  /** The user has settled on a phrase, or opened a result. They may be leaving, so it outlives the connection. */
  async spometCount(call, phrase: string, given: unknown, opened: RecordName | null) {
    call.unblock();
    if (given) {
      const options = { ...optionsFromClient(given), limit: 0, count: true };
      await (await viewFor(call)).search(phrase, withCaller(options, call));
    }
    if (opened)
      await (await engine()).countOpen({ ...opened, phrase, visitor: call.connection?.id });
  },

  async spometAdd(call, spec: Spec) {
    checkSpec(spec);
    await permit(call, 'add', spec);
    return (await engine()).add(spec);
  },

  async spometReplace(call, spec: Spec, given: unknown) {
    checkSpec(spec);
    const version =
      given === null || given === undefined ? undefined : integerOf('version', given, 1);
    await permit(call, 'replace', spec, version);
    return (await engine()).replace(spec, version);
  },

  async spometRemove(call, selector: DocumentSelector) {
    selectorOf(selector, limits());
    await permit(call, 'remove', selector);
    // The answer holds texts, so a client removes only what it may see.
    const removed = await (call.connection ? await viewFor(call) : await engine()).remove(selector);
    return removed.map((document) => ({ ...document }));
  },
};

/** These need the rule `configure`. */
const CONFIGURING: Record<string, Method> = {
  spometInsights: async (_, given: { days?: number } | null) =>
    (await engine()).insights(given ?? undefined),
  spometEraseInsights: async () => (await engine()).eraseInsights(),
  spometSetRule: async (_, id: string, rule: CurationRule) =>
    (await engine()).curation.set(id, rule),
  spometListRules: async () => (await engine()).curation.list(),
  spometRemoveRule: async (_, id: string) => (await engine()).curation.remove(id),
  async spometConsole(call, asked: unknown) {
    call.unblock();
    return (await engine()).answerConsole(asked, async (phrase, given) =>
      (await viewFor(call)).search(phrase, withCaller(withDefaults(given), call)),
    );
  },
};

for (const [label, name] of Object.entries(INDEXERS)) {
  for (const verb of ['enable', 'disable'] as const)
    CONFIGURING[`${verb}${label}Index`] = async (): Promise<void> =>
      (await engine())[`${verb}Indexer`](name);
}

for (const [name, method] of Object.entries(CONFIGURING)) {
  METHODS[name] = async (call, ...args): Promise<unknown> => {
    await permit(call, 'configure');
    return method(call, ...args);
  };
}

export const METHOD_NAMES = Object.keys(METHODS);

export function defineMethods(): void {
  for (const [name, method] of Object.entries(METHODS)) {
    Meteor.methods({
      async [name](...args: unknown[]) {
        markChecked(args);
        try {
          const answer = await method(this, ...(args as never[]));
          return this.connection ? forClient(answer) : answer;
        } catch (error) {
          // Nobody is left to hear of it, and the log is for faults.
          if (this.connection && error === closingOf(this.connection).reason) return undefined;
          throw errorForClient(error);
        }
      },
    });
  }
}
