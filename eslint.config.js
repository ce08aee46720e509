import js from '@eslint/js';
import tseslint from 'typescript-eslint';

/** What each package may import. Arrows point one way; see docs/architecture.md. */
const layers = {
  nl: [],
  mod: ['nl'],
  core: ['nl'],
  lp: [],
  nlp: ['core'],
  convexify: ['core', 'lp'],
  tighten: ['core', 'lp'],
  heuristics: ['core', 'lp', 'nlp', 'convexify', 'tighten'],
  search: ['nl', 'core', 'lp', 'nlp', 'convexify', 'tighten', 'heuristics'],
  driver: ['nl', 'mod', 'search'],
  toolchain: ['nl', 'mod', 'core'],
  playground: ['nl', 'mod', 'core', 'search'],
  'solver-app': ['nl', 'mod', 'search', 'driver', 'toolchain'],
};
const mayUseNode = ['driver', 'toolchain', 'solver-app'];

const layerRules = Object.entries(layers).map(([name, allowed]) => ({
  files: [`packages/${name}/src/**/*.ts`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            group: ['@couenne-ts/*', ...allowed.map((other) => `!@couenne-ts/${other}`)],
            message: `${name} may import only: ${allowed.join(', ') || 'nothing'}.`,
          },
          { regex: '^(\\.\\./)+[^./][^/]*/src/', message: 'Import another package by its name.' },
          ...(mayUseNode.includes(name) ? [] : [{ group: ['node:*'], message: `${name} must run in a browser.` }]),
        ],
      },
    ],
  },
}));

export default tseslint.config(
  { ignores: ['**/dist/**', '**/.turbo/**'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['packages/*/src/**/*.ts', 'tools/src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layerRules,
);
