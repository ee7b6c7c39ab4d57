import { homedir } from 'os';
import { join } from 'path';
import { assertString, integerOf, nameOf, optional, optionsOf } from '../model/arguments';
import { invalid } from '../model/errors';
import type { LocalModelOptions, SemanticOptions } from '../types';
import { classifierFor } from './minilm/classifier';
import { ModelProcess } from './model-process';

const DEFAULT_MODEL = 'Xenova/all-MiniLM-L6-v2';
const OPTIONS = ['model', 'dtype', 'pooling', 'prefixes', 'cacheDir', 'threads'];

/**
 * The option `semantic` for a model that runs on this machine, in a process of its own. It needs the
 * package `@huggingface/transformers`, and downloads the model when it is first used.
 *
 * @example const engine = await createEngine({ db, semantic: localModel() });
 */
export function localModel(
  given?: LocalModelOptions,
): Pick<SemanticOptions, 'model' | 'embed' | 'classify'> {
  const options = optionsOf('the options of localModel', given, OPTIONS);
  const model = optional('model', options.model, nameOf) ?? DEFAULT_MODEL;
  const dtype = optional('dtype', options.dtype, nameOf) ?? 'q8';
  const { pooling = 'mean' } = options;
  if (pooling !== 'mean' && pooling !== 'cls') throw invalid('pooling', '"mean" or "cls"', pooling);
  const named = optionsOf('prefixes', options.prefixes, ['document', 'query']);
  const prefixes = {
    document: optional('prefixes.document', named.document, assertString) ?? '',
    query: optional('prefixes.query', named.query, assertString) ?? '',
  };
  const runner = new ModelProcess({
    model,
    dtype,
    pooling,
    cacheDir:
      optional('cacheDir', options.cacheDir, nameOf) ?? join(homedir(), '.cache/spomet/models'),
    threads: options.threads === undefined ? 1 : integerOf('threads', options.threads, 1),
  });
  return {
    // Each of these changes the passages' vectors, so it is a part of their name.
    model: [model, dtype, pooling, prefixes.document].join(' ').trim(),
    classify: classifierFor(model),
    embed: (texts, { kind, signal }) =>
      runner.embed(
        texts.map((text) => prefixes[kind] + text),
        kind,
        signal,
      ),
  };
}
