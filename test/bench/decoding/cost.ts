// The most that one body can cost under the default limits. FUZZ_SEED and FUZZ_SCALE vary the search.
import { type Body, type Server, startServer } from './client.js'
import { COSTLY, type Pair, times } from './costly.js'
import { report } from './report.js'
import { randomPair } from './search.js'

const MAX_MS = 250
const FIRST_SEED = Number(process.env['FUZZ_SEED'] ?? 1)
const SCHEMAS = Math.ceil(100 * Number(process.env['FUZZ_SCALE'] ?? 1))

/** The server's CPU time, that of its compiler and collector included. A server that has died fails the run. */
async function timed(server: Server, path: string, body: Body) {
  const before = await server.usage()
  const { status, text } = await server.exchange(path, body)
  return { status, text, ms: ((await server.usage()).cpu - before.cpu) / 1000 }
}

/** The first request to a schema, which also pays for V8 compiling whatever code it is the first to run. */
async function costOf(server: Server, path: string, pair: Pair) {
  const { status, text, ms } = await timed(server, path, pair.body())
  const limit = /limits\.\w+/.exec(text)?.[0]
  return {
    path,
    pair,
    ms,
    status,
    figure: `${ms.toFixed(0)} ms, ${status}${limit ? ` (${limit})` : ''}`,
  }
}

type Cost = Awaited<ReturnType<typeof costOf>>

async function measureKnown(server: Server) {
  const costs: Cost[] = []
  for (const [index, pair] of COSTLY.entries()) {
    const cost = await costOf(server, `/known/${index}`, pair)
    const { ms, status, figure } = cost
    costs.push(cost)
    const isRight = pair.status === undefined ? status < 500 : status === pair.status
    report(pair.name, figure, ms <= MAX_MS && isRight, `at most ${MAX_MS} ms, ${pair.status ?? 'no 500'}`)
  }
  return costs
}

/** Tries two bodies on every schema, then eight more on the tenth of the schemas that cost most. */
async function search(server: Server) {
  const results: Array<Cost & { seed: number }> = []
  async function tryBodies(seeds: number[], bodySeeds: number[]) {
    for (const seed of seeds) {
      for (const bodySeed of bodySeeds)
        results.push({ seed, ...(await costOf(server, `/random/${seed}`, randomPair(seed, bodySeed))) })
    }
    results.sort((a, b) => b.ms - a.ms)
  }
  await tryBodies(
    times(SCHEMAS, (index) => FIRST_SEED + index),
    [0, 1],
  )
  await tryBodies(
    [...new Set(results.map(({ seed }) => seed))].slice(0, SCHEMAS / 10),
    times(8, (index) => index + 2),
  )
  for (const { pair, ms, figure } of results.filter(({ ms }, index) => index < 3 || ms > MAX_MS))
    report(`among ${results.length} random pairs, ${pair.name}`, figure, ms <= MAX_MS, `at most ${MAX_MS} ms`)
  return results
}

/** What a sender could cost the server over and over: the median of five more requests, for the 30 costliest bodies. */
async function repeat(server: Server, costs: Cost[]) {
  const repeated: Array<{ name: string; ms: number }> = []
  for (const { path, pair } of costs.toSorted((a, b) => b.ms - a.ms).slice(0, 30)) {
    const body = pair.body()
    const all: number[] = []
    while (all.length < 5) all.push((await timed(server, path, body)).ms)
    repeated.push({ name: pair.name, ms: all.sort((a, b) => a - b)[2]! })
  }
  for (const { name, ms } of repeated.sort((a, b) => b.ms - a.ms).slice(0, 3))
    report(`sent over and over, ${name}`, `${ms.toFixed(0)} ms`, ms <= MAX_MS, `at most ${MAX_MS} ms`)
}

export async function measureCost() {
  const server = await startServer('cost-server.ts', [FIRST_SEED, SCHEMAS].map(String), [
    '--max-old-space-size=128',
  ])
  try {
    await repeat(server, [...(await measureKnown(server)), ...(await search(server))])
  } finally {
    server.stop()
  }
}
