import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

const BASE = ['types', 'model', 'async'];

/** Imports point one way: each folder of src/ may import only those listed for it. */
const LAYERS = {
  types: [],
  model: ['types'],
  async: ['model'],
  analysis: BASE,
  store: BASE,
  live: BASE,
  ui: BASE,
  react: [...BASE, 'ui'],
  indexers: [...BASE, 'analysis', 'store'],
  index: [...BASE, 'analysis', 'store', 'indexers'],
  query: [...BASE, 'analysis', 'indexers', 'index'],
  write: [...BASE, 'analysis', 'indexers', 'index'],
  sync: [...BASE, 'analysis', 'store', 'index', 'query', 'write'],
  semantic: [...BASE, 'store', 'index', 'query', 'sync'],
  learning: [...BASE, 'store', 'index', 'query', 'write'],
  wiring: [
    ...BASE,
    'learning',
    'analysis',
    'store',
    'indexers',
    'index',
    'query',
    'write',
    'sync',
    'semantic',
  ],
  'meteor/backend': [...BASE, 'live', 'query', 'write', 'sync', 'semantic', 'wiring'],
  'meteor/frontend': [...BASE, 'live', 'ui', 'react'],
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
      globals: { ...globals.meteor, Spomet: 'readonly' },
    },
  },
  ...layerRules,
);
