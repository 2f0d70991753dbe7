import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import angular from 'angular-eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const MODULE_ROWS = [1, 2, 3, 4, 5, 6, 7, 8].map((row) => `row:${row}`);
const BELOW_MODULES = ['layer:core', 'layer:formats'];
const SERVER_SIDE = [...BELOW_MODULES, ...MODULE_ROWS, 'layer:embedded'];
const TESTS = ['**/*.spec.ts', '**/testing/**', 'apps/e2e/**'];
const ANGULAR = ['apps/{staff,opac}/**/*.ts', 'libs/web/**/*.ts'];

const may = (sourceTag, onlyDependOnLibsWithTags) => ({ sourceTag, onlyDependOnLibsWithTags });

const boundaries = (allow) => ({
  '@nx/enforce-module-boundaries': [
    'error',
    {
      allow,
      // Every module's tests start the whole server, which is no cycle in the product.
      ignoredCircularDependencies: [['*', 'testing']],
      depConstraints: [
        { ...may('layer:formats', ['layer:formats']), bannedExternalImports: ['@nestjs/*'] },
        may('layer:embedded', []),
        may('layer:core', ['layer:formats']),
        ...MODULE_ROWS.map((row, index) =>
          may(row, [...BELOW_MODULES, ...MODULE_ROWS.slice(0, index)]),
        ),
        may('layer:server', SERVER_SIDE),
        may('layer:testing', [...SERVER_SIDE, 'layer:testing']),
        may('layer:web', ['layer:web', 'runs:anywhere']),
        { ...may('runs:anywhere', ['runs:anywhere']), allowedExternalImports: [] },
        may('layer:e2e', []),
      ],
    },
  ],
});

export default defineConfig(
  globalIgnores(['dist', '.nx', '.angular', '.carrel', 'coverage', 'test-results', '**/generated']),
  {
    files: ['**/*.{js,cjs,mjs}'],
    extends: [js.configs.recommended],
    languageOptions: { globals: globals.node },
  },
  {
    files: ['**/*.ts'],
    extends: [js.configs.recommended, typescript.configs.strict],
    plugins: { '@nx': nx },
    rules: {
      ...boundaries([]),
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
      'no-restricted-imports': [
        'error',
        { name: '@nestjs/common', importNames: ['forwardRef'], message: 'Use an event or a port.' },
      ],
    },
  },
  {
    files: TESTS.map((pattern) => [pattern, '**/*.ts']),
    rules: {
      ...boundaries(['@carrel/testing', '@carrel/server']),
      '@typescript-eslint/explicit-function-return-type': 'off',
    },
  },
  {
    files: ANGULAR,
    extends: [angular.configs.tsRecommended],
    processor: angular.processInlineTemplates,
  },
  {
    files: ['apps/{staff,opac}/**/*.html', 'libs/web/**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
);
