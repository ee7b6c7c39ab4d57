import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Imports point one way: each folder of src/ may import only those listed for it. */
const LAYERS = {
  model: [],
  async: ['model'],
  analysis: ['model', 'async'],
  store: ['model', 'async'],
  ui: ['model', 'async'],
  react: ['model', 'async', 'ui'],
  indexers: ['model', 'async', 'analysis', 'store'],
  types: ['model', 'async', 'indexers'],
  live: ['model', 'async', 'types'],
  index: ['model', 'async', 'analysis', 'store', 'indexers', 'types'],
  query: ['model', 'async', 'analysis', 'indexers', 'types', 'index'],
  write: ['model', 'async', 'analysis', 'indexers', 'index'],
  sync: ['model', 'async', 'analysis', 'store', 'types', 'index', 'query', 'write'],
  wiring: [
    'model',
    'async',
    'analysis',
    'store',
    'indexers',
    'types',
    'index',
    'query',
    'write',
    'sync',
  ],
  'meteor/server': ['model', 'async', 'types', 'live', 'query', 'write', 'sync', 'wiring'],
  'meteor/client': ['model', 'async', 'types', 'live', 'ui', 'react'],
};

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => {
  const folders = [...Object.keys(LAYERS).map((name) => name.split('/').at(-1)), 'meteor'];
  const forbidden = folders.filter((name) => name !== layer && !allowed.includes(name));
  const message = `${layer}/ may import only: ${allowed.join(', ') || 'nothing'}.`;
  const patterns = [{ regex: `^(\\.\\./)+(${forbidden.join('|')})(/|$)`, message }];
  if (!layer.startsWith('meteor'))
    patterns.push({ regex: '^meteor/', message: 'Only meteor/ imports Meteor.' });
  return {
    files: [`src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
});

export default ts.config(
  { ignores: ['dist', '.npm', '**/.meteor', 'examples/*/packages'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['**/*.ts', '**/*.tsx'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Meteor compiles one file at a time, and cannot tell a type from a value otherwise.
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  {
    files: ['package.js', 'tests/meteor/**'],
    languageOptions: {
      globals: { Package: 'readonly', Npm: 'readonly', Spomet: 'readonly', Meteor: 'readonly' },
    },
  },
  ...layerRules,
);
