import { builtinModules } from 'node:module';
import js from '@eslint/js';
import tseslint from 'typescript-eslint';
import whittle from './src/build/lint-layers.js';

const SEARCH = ['program', 'tree', 'slice', 'diagnose'];
const CORE = [...SEARCH, 'engine', 'script', 'oracle', 'repair', 'session'];

/** What each folder of src/ may import. See docs/architecture.md. */
const LAYERS = {
  program: [],
  tree: ['program'],
  slice: ['program', 'tree'],
  diagnose: ['program', 'tree', 'slice'],
  engine: ['program', 'tree'],
  script: SEARCH,
  oracle: [...SEARCH, 'engine', 'script'],
  repair: [...SEARCH, 'engine'],
  session: CORE,
  host: ['program', 'engine'],
  measure: [...CORE, 'host'],
  ui: [...SEARCH, 'session'],
  web: CORE,
  cli: [...CORE, 'host', 'measure', 'ui', 'web', 'library.ts'],
  build: [...CORE, 'host', 'web'],
};

const NODE_GLOBALS = ['process', 'Buffer', 'global', 'require', '__dirname', '__filename', 'setImmediate'];
const message = 'A browser runs this folder too. Ask the Host.';

export default tseslint.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: {
      globals: { process: 'readonly', console: 'readonly', URL: 'readonly', performance: 'readonly' },
    },
    rules: { eqeqeq: 'error' },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { whittle },
    rules: { 'whittle/layers': ['error', LAYERS], 'whittle/no-cycles': 'error' },
  },
  {
    files: [`src/{${[...CORE, 'web']}}/**/*.{ts,tsx}`],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          paths: builtinModules.map((name) => ({ name, message })),
          patterns: [{ regex: '^node:', message }],
        },
      ],
      'no-restricted-globals': ['error', ...NODE_GLOBALS.map((name) => ({ name, message }))],
      'no-restricted-syntax': ['error', { selector: 'ImportExpression[source.value=/^node:/]', message }],
    },
  },
);
