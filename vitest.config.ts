import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url))

export default defineConfig({
  resolve: {
    // Tests import the package by name, and get its source. Processes that they start get the build.
    alias: [
      { find: /^inertia-endpoints$/, replacement: source('index.ts') },
      { find: /^inertia-endpoints\/(\w+)$/, replacement: source('$1/index.ts') },
    ],
  },
  test: {
    include: ['test/**/*.test.ts', 'examples/**/*.test.ts'],
    // Most tests wait on a browser or another process, so two cores can serve two of them.
    maxWorkers: Math.max(2, Math.min(6, availableParallelism() - 1)),
    testTimeout: 60_000,
    hookTimeout: 180_000,
    expect: { requireAssertions: true, poll: { timeout: 15_000 } },
  },
})
