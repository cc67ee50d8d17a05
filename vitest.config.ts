import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import { defaultExclude, defineConfig } from 'vitest/config'

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url))

const ALL = ['test/**/*.test.ts', 'examples/**/*.test.ts']
const BROWSER = '**/*.browser.test.ts'
/** Quick tests that only call the package. Loading Fastify and zod for each file would take longer than they do. */
const SHARED = [
  'test/{fastify,group,language,message,openapi,page,props,released,testing,topics}/**/!(*.browser|compile|runners|types).test.ts',
  'examples/crm/test/*.test.ts',
]

/** Compilers, npm and Vite spend about a tenth less time with a larger young heap than Node's default. */
const YOUNG_HEAP = '--max-semi-space-size=64'

export default defineConfig({
  plugins: [
    {
      // Vitest does not hand `--exclude` and `--maxWorkers` on to projects.
      name: 'flags-in-projects',
      configureVitest({ project, vitest }) {
        project.config.exclude = [...project.config.exclude, ...vitest.config.exclude]
        project.config.maxWorkers = vitest.config.maxWorkers
      },
    },
  ],
  resolve: {
    // Tests import the package by name, and get its source. Processes that they start get the build.
    alias: [
      { find: /^inertia-endpoints$/, replacement: source('index.ts') },
      { find: /^inertia-endpoints\/(\w+)$/, replacement: source('$1/index.ts') },
    ],
  },
  test: {
    // Projects start in the order of their names, so the longest files come first and the quick ones fill the end.
    projects: [
      { extends: true, test: { name: 'browser', include: [`test/${BROWSER}`] } },
      {
        extends: true,
        test: { name: 'isolated', include: ALL, exclude: [...defaultExclude, BROWSER, ...SHARED] },
      },
      {
        extends: true,
        test: {
          name: 'shared',
          include: SHARED,
          isolate: false,
          setupFiles: 'test/support/fresh-modules.ts',
        },
      },
    ],
    // Most tests wait on a browser or another process, so two cores can serve two of them.
    maxWorkers: Math.max(2, Math.min(6, availableParallelism() - 1)),
    execArgv: [YOUNG_HEAP],
    env: { NODE_OPTIONS: `${process.env['NODE_OPTIONS'] ?? ''} ${YOUNG_HEAP}` },
    testTimeout: 60_000,
    hookTimeout: 180_000,
    expect: { requireAssertions: true, poll: { timeout: 15_000 } },
  },
})
