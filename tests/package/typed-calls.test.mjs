import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/processes';

const CALLS = `
import { Mongo } from 'meteor/mongo';
import { Spomet } from 'meteor/spomet';
import type { Db, ObjectId } from 'mongodb';
import type { AttachOptions, Engine, SearchResult } from 'spomet';

interface Message {
  _id: string;
  text: string;
  at: Date;
  author?: { name: string; boss?: Message['author'] };
  files: { name: string }[];
  extra: Record<string, unknown>;
}
declare const engine: Engine;
declare const db: Db;
declare const names: string[];
declare const weights: Record<string, number>;
declare const plain: AttachOptions;
const messages = db.collection<Message>('messages');
const Messages = new Mongo.Collection<Message>('messages');

engine.attach(messages, { fields: { text: 1, 'author.name': { weight: 2 }, '$**': 1 }, title: 'text' });
engine.attach(messages, { fields: ['files.name', 'files.0.name', 'extra.any.thing'], attributes: ['at', '_id'] });
engine.attach(messages, { fields: ['author.boss.boss.boss.boss.name'] });
engine.attach(messages, { fields: ['label'], transform: async ({ text }) => (text ? { label: text } : null) });
engine.attach(db.collection<{ n: number }>('n'), { fields: ['id'], transform: ({ _id }) => ({ id: _id satisfies ObjectId }) });
Spomet.attach(Messages, {
  fields: { text: 1, by: 1 },
  attributes: ['at', 'by'],
  publish: { text: 1, 'author.name': 1 },
  transform: (message) => ({ ...message, by: message._id.toUpperCase() }),
  restrict: async ({ observe }) => ({ at: (await observe(Messages.find()))[0].at.getTime() }),
});
engine.attach(messages, { fields: ['text', 'made'], transform: (doc) => ((doc.made = doc.text), doc) });
Spomet.attach(Messages, { fields: { made: 1 }, transform: (doc) => ((doc.made = doc.text), doc) });
// @ts-expect-error The field that the transform adds is misspelt.
engine.attach(messages, { fields: { mdae: 1 }, transform: (doc) => ({ ...doc, made: doc.text }) });
// @ts-expect-error The field is misspelt.
engine.attach(messages, { fields: { txet: 1 } });
// @ts-expect-error The same beside a right one.
Spomet.attach(Messages, { fields: { text: 1, txet: 1 } });
// @ts-expect-error The same in a list.
Spomet.attach(Messages, { fields: ['text', 'author.nmae'] });
// @ts-expect-error The attribute is misspelt.
engine.attach(messages, { fields: ['text'], attributes: ['at', 'ta'] });
// @ts-expect-error The title is misspelt.
Spomet.attach(Messages, { fields: ['text'], title: 'txet' });
// @ts-expect-error The published field is misspelt.
Spomet.attach(Messages, { fields: ['text'], publish: { text: 1, txet: 1 } });
// @ts-expect-error The transform leaves the field out.
engine.attach(messages, { fields: { text: 1 }, transform: ({ at }) => ({ at }) });

engine.attach(db.collection('any'), { fields: { txet: 1 }, attributes: ['a.b'], transform: (doc) => doc.inner });
engine.attach(db.collection('any'), { fields: ['a', 'b'], transform: (doc) => ({ ...doc, a: doc._id }) });
Spomet.attach(new Mongo.Collection('any'), { fields: ['a', 'b'], transform: (doc) => ({ ...doc, a: doc.c.d }) });
Spomet.attach(new Mongo.Collection('any'), { fields: { txet: 1 }, publish: { a: 1 } });
Spomet.attach(new Mongo.Collection<any>('any'), { fields: { txet: 1 } });
Spomet.attach(Messages, { fields: weights, attributes: names });
Spomet.attach(Messages, { fields: names, transform: (doc): object => doc });
Spomet.attach(Messages, { fields: ['made'], transform: (doc): object => doc });
Spomet.attach(Messages, plain);
engine.attach(messages, plain);

export async function read(): Promise<SearchResult[]> {
  const [typed] = (await Spomet.as('u1').find<Message>('rye')).results;
  const [untyped] = (await engine.search('rye')).results;
  const [row] = new Spomet.Search<Message>().results().fetch();
  for (const { base, attributes } of [typed, row]) {
    await Messages.findOneAsync(base);
    attributes.at.getTime();
    // @ts-expect-error The id is a string.
    base.toFixed();
    // @ts-expect-error The attribute is a date.
    attributes.at.toFixed();
  }
  await messages.findOne({ _id: untyped.base, at: untyped.attributes.at });
  Spomet.docOf<Message>(row)?.text.trim();
  return [typed, untyped, row];
}
`;

test.each([true, false])(
  'attach and results are typed by their documents, with strict %s',
  (strict) => {
    const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
    const options = { ...ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options, strict };
    const name = join(ROOT, 'tests/calls.ts');
    const host = ts.createCompilerHost(options);
    const { readFile } = host;
    host.readFile = (file) => (file === name ? CALLS : readFile(file));
    const program = ts.createProgram([name], options, host);
    const problems = program.getSemanticDiagnostics(program.getSourceFile(name));
    expect(ts.formatDiagnostics(problems, host)).toBe('');
  },
);
