import { Meteor } from 'meteor/meteor';
import { integerOf } from '../../model/arguments';
import type { DocumentSelector, RecordName, Spec, SuggestOptions } from '../../types';
import type { AllowRules } from '../../types/meteor-rules';
import { selectorOf } from '../../write/document-selector';
import { SpecChecker } from '../../write/spec';
import { access } from './access';
import {
  answerForClient,
  callerOf,
  checkClientLimit,
  errorForClient,
  markChecked,
  optionsFromClient,
} from './boundary';
import { inTurn } from './connections';
import { engine, limits } from './host';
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

const view = async (call: Call): ReturnType<typeof access.view> =>
  access.view(await engine(), callerOf(call));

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

/** Lets the connection's other messages pass, while its searches take turns. */
function read<T>(call: Call, task: () => Promise<T>): Promise<T> {
  call.unblock();
  return inTurn(call.connection, task);
}

const METHODS: Record<string, Method> = {
  spometFind: (call, phrase: string, options: unknown) =>
    read(call, async () =>
      answerForClient(await (await view(call)).search(phrase, optionsFromClient(options))),
    ),

  spometSimilar: (call, record: RecordName, options: unknown) =>
    read(call, async () =>
      answerForClient(await (await view(call)).similar(record, optionsFromClient(options))),
    ),

  spometSuggest: (call, prefix: string, options: SuggestOptions | null) =>
    read(call, async () => {
      checkClientLimit(options?.limit);
      return (await view(call)).suggest(prefix, options ?? undefined);
    }),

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
    const removed = await (call.connection ? await view(call) : await engine()).remove(selector);
    return removed.map((document) => ({ ...document }));
  },
};

for (const [label, name] of Object.entries(INDEXERS)) {
  for (const verb of ['enable', 'disable'] as const) {
    METHODS[`${verb}${label}Index`] = async (call): Promise<void> => {
      await permit(call, 'configure');
      await (await engine())[`${verb}Indexer`](name);
    };
  }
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
          throw errorForClient(error);
        }
      },
    });
  }
}
