import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Data flows one way, so each layer names the layers that it may not import.
const LAYERS = [
  'kernel',
  'core',
  'words',
  'circuits',
  'formats',
  'manager',
  'prove',
  'render',
  'node',
  'cli',
];
const ON_NODE = ['node', 'cli'];

function importRules(layer) {
  const above = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const patterns = [
    { regex: '@assemblyscript/|/build/', message: 'Only bindings/ knows that there is Wasm.' },
  ];
  if (above.length > 0)
    patterns.push({
      regex: `^(\\.\\./)+(${above.join('|')})/`,
      message: `${layer}/ may not import a layer above it.`,
    });
  if (layer !== 'kernel')
    patterns.push({ regex: '/bindings/', message: 'Reach an engine through kernel/engines.' });
  if (!ON_NODE.includes(layer))
    patterns.push({ regex: '^node:', message: 'Only node/ and cli/ may import from Node.' });
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default tseslint.config(
  { ignores: ['build', 'dist'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['{assembly,bindings,src,web,bench}/**/*.ts'],
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/*.ts', 'bindings/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^node:|/(node|cli)/', message: 'This must run in a browser.' }] },
      ],
    },
  },
  {
    files: ['web/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^\\.\\./|^node:',
              message: "The playground uses only the public API: import from 'libdd'.",
            },
          ],
        },
      ],
    },
  },
  LAYERS.map(importRules),
);
