import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/, lowest first. Each may import only from those before it. */
const LAYERS = [
  'core',
  'typesetting',
  'pixels',
  'matching',
  'engines',
  'ocr',
  'image-search',
  'dom',
  'capture',
  'recording',
  'witness',
  'text-search',
  'layout',
  'queries',
  'snapshots',
  'legibility',
  'names',
  'verdicts',
  'api',
  'cli',
];

const forbid = (files, folders, message) => ({
  files: [files],
  rules: {
    'no-restricted-imports': ['error', { patterns: [{ regex: `^(\\.\\./)+(${folders.join('|')})(/|$)`, message }] }],
  },
});

const ONE_WAY = 'Imports between the folders of src/ run one way: see LAYERS in eslint.config.mjs.';

export default defineConfig(
  { ignores: ['dist', 'bench/out', '.firefox', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**', 'bench/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-inferrable-types': 'off',
      'max-lines': ['error', 250],
    },
  },
  ...LAYERS.slice(0, -1).map((folder, index) => forbid(`src/${folder}/**`, LAYERS.slice(index + 1), ONE_WAY)),
  forbid(
    'src/matching/**',
    LAYERS.filter((folder) => folder !== 'core'),
    'Matching is pure: it knows no image, engine or browser.',
  ),
  forbid(
    'src/dom/page/**',
    LAYERS.filter((folder) => folder !== 'core' && folder !== 'typesetting'),
    'Code that runs in the page may use only core/ and typesetting/.',
  ),
  {
    files: ['tests/**'],
    // Playwright reads a fixture's needs from its first parameter, so `{}` is how it says "none".
    rules: { 'no-empty-pattern': 'off', '@typescript-eslint/no-require-imports': 'off' },
  },
);
