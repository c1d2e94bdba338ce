import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// A layer may import only from those before it.
const LAYERS = [
  'assembly/platform',
  'assembly/bdd',
  'assembly/induction',
  'assembly/clauses',
  'assembly/text',
  'assembly/words',
  'bindings',
  'src/basics',
  'src/kernel',
  'src/core',
  'src/words/terms',
  'src/words/evaluation',
  'src/words/witnesses',
  'src/words/integers',
  'src/words/normal-form',
  'src/words/translation',
  'src/circuits',
  'src/blasting',
  'src/families',
  'src/formats',
  'src/lemmas',
  'src/certificates',
  'src/options',
  'src/manager',
  'src/prove',
  'src/render',
  'src/node',
  'src/cli',
];

const ZONES = [
  ...LAYERS.slice(0, -1).map((target, i) => ({
    target,
    from: LAYERS.slice(i + 1),
    message: `${target}/ may import only from the layers before it.`,
  })),
  { target: 'src', from: ['assembly', 'build'], message: 'Only bindings/ touches an engine.' },
  {
    target: LAYERS.filter((layer) => layer.startsWith('src/') && layer !== 'src/kernel'),
    from: 'bindings',
    message: 'Reach an engine through src/kernel/.',
  },
  {
    target: ['src/words/terms', 'src/words/evaluation'],
    from: ['src/kernel', 'src/core'],
    message: 'The plain evaluator replays what the engine found, so it shares nothing with it.',
  },
  {
    target: 'src/node/check',
    from: 'src',
    except: ['./node/check', './formats/aiger/read.ts', './formats/source.ts'],
    message: 'The checker shares only the AIGER reader with the prover.',
  },
  { target: 'src/index.ts', from: ['src/node', 'src/cli'], message: 'This must run in a browser.' },
];

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const NODE = { regex: '^node:', message: 'Only src/node/ and src/cli/ may import from Node.' };
const WASM = { regex: '^@assemblyscript/', message: 'Only bindings/ knows that there is Wasm.' };

export default tseslint.config(
  { ignores: ['build', 'dist'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['{assembly,bindings,src,web,bench}/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [
        createNodeResolver({ extensions: ['.ts', '.js'], extensionAlias: { '.js': ['.ts', '.js'] } }),
      ],
    },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'import-x/order': [
        'error',
        { groups: ['builtin', ['external', 'internal'], 'parent', 'sibling'], alphabetize: { order: 'asc' } },
      ],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones: ZONES }],
    },
  },
  {
    files: ['assembly/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: ":not([operator='|']) > [operator='/'], [operator='/=']",
          message: 'JavaScript would keep the fraction: write (a / b) | 0.',
        },
      ],
    },
  },
  { files: ['bindings/**'], rules: forbid(NODE) },
  { files: ['src/**'], rules: forbid(NODE, WASM) },
  { files: ['src/{node,cli}/**'], rules: forbid(WASM) },
  {
    files: ['web/**/*.ts'],
    rules: forbid({
      regex: '^\\.\\./|^node:',
      message: "The playground uses only the public API: import from 'libdd'.",
    }),
  },
);
