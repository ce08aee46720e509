import { defineConfig } from 'vitest/config';

// The published `nl` package points at its build; this condition selects its source instead.
const conditions = ['couenne-source', 'node'];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'tools/test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
