import { expect, onTestFinished, test, vi } from 'vitest';
import { localModel } from '../../src/create-engine';

test('without its package, the local model says what to install', async () => {
  vi.stubEnv('NODE_PATH', '');
  onTestFinished(() => vi.unstubAllEnvs());
  await expect(localModel().embed(['a', 'b'], { kind: 'document' })).rejects.toThrow(
    'localModel needs the package @huggingface/transformers',
  );
});

test('whatever changes the vectors of passages changes the name of the model', () => {
  const options = [{}, { dtype: 'fp32' }, { pooling: 'cls' }, { prefixes: { document: 'text: ' } }];
  expect(new Set(options.map((each) => localModel(each).model)).size).toBe(4);
  expect(localModel({ threads: 4, cacheDir: 'models' }).model).toBe(localModel().model);
});

test.each([
  [{ modle: 'x' }, 'Unknown key "modle"'],
  [{ pooling: 'max' }, 'pooling must be "mean" or "cls"'],
  [{ threads: 0 }, 'threads must be'],
])('the options %j are refused', (options, message) => {
  expect(() => localModel(options)).toThrow(message);
});
