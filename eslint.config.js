import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import tseslint from 'typescript-eslint';
import { importDirections } from './eslint.imports.js';

const tests = ['**/*.test.ts', '**/*.spec.ts', '**/test/**', '**/e2e/**', 'tests/system/**'];

export default defineConfig(
  { ignores: ['**/dist/', '**/generated/', '**/.turbo/', '**/.next/', '**/next-env.d.ts', 'data/'] },
  js.configs.recommended,
  tseslint.configs.strictTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  { files: ['apps/ui/src/**'], extends: [reactHooks.configs.flat.recommended] },
  ...importDirections(tests),
  {
    files: ['examples/scoring/*.js'],
    languageOptions: { sourceType: 'script', globals: { ext: 'readonly' } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^score$' }] },
  },
  {
    files: [...tests, '**/*.js', '**/*.config.ts'],
    extends: [tseslint.configs.disableTypeChecked],
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
);
