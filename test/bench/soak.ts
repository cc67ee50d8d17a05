// npx tsx test/bench/soak.ts [--requests 200000] [--seconds 900]
import { AssertionError } from 'node:assert'
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { SCENARIOS } from './soak/scenarios.js'
import { createVisitor } from './soak/visitor.js'

const WORKERS = 32
const MEMBERS_PER_WORKER = 16
const STAGES = 10
/** How much the heap may grow over the second half of the run: about 20 bytes a request, in a full one. */
const MAX_GROWTH_MIB = 2

const { values } = parseArgs({
  options: { requests: { type: 'string', default: '200000' }, seconds: { type: 'string', default: '900' } },
})
const [total, seconds] = [Number(values.requests), Number(values.seconds)]
if (!(total > 0 && seconds > 0)) throw new Error('--requests and --seconds take positive numbers.')

const uploads = mkdtempSync(join(tmpdir(), 'inertia-soak-'))
const server = fork(new URL('soak/server.ts', import.meta.url), [uploads], {
  execArgv: ['--expose-gc', '--import', 'tsx'],
})
process.on('exit', () => {
  server.kill()
  rmSync(uploads, { recursive: true, force: true })
})
server.on('exit', () => finish(['the server ended']))
setTimeout(() => finish([`the run took more than ${seconds} s`]), seconds * 1000)

function finish(failures: string[]): never {
  console.log(failures.length === 0 ? 'Passed.' : `Failed: ${failures.join('; ')}.`)
  process.exit(failures.length === 0 ? 0 : 1)
}

const statuses: Record<number, number> = {}
let [sent, turns, wrong, seed] = [0, 0, 0, 1]
const [origin] = await once(server, 'message')

function count(status: number) {
  sent++
  statuses[status] = (statuses[status] ?? 0) + 1
}

function pick<Item>(items: Item[]): Item {
  seed = (seed * 48_271) % 2_147_483_647
  return items[seed % items.length]!
}

const stranger = () => createVisitor(origin, count)
const deck = Object.entries(SCENARIOS).flatMap(([title, [weight, run]]) =>
  Array.from({ length: weight }, () => ({ title, run })),
)

async function signIn(name: string) {
  const member = stranger()
  await member.page()
  await member.post('/sign-in', { user: name })
  return { member, name }
}

async function work(members: Array<Awaited<ReturnType<typeof signIn>>>, until: number) {
  while (sent < until) {
    const { title, run } = pick(deck)
    try {
      await run({ ...pick(members), mark: `mark-${turns++}`, stranger })
    } catch (error) {
      if (!(error instanceof AssertionError)) throw error
      if (++wrong <= 5) console.error(`${title}: ${error.message}`)
    }
  }
}

const started = performance.now()
const groups = await Promise.all(
  Array.from({ length: WORKERS }, (_, worker) =>
    Promise.all(Array.from({ length: MEMBERS_PER_WORKER }, (_, index) => signIn(`user-${worker}-${index}`))),
  ),
)

const inMiB = (bytes: number) => Number((bytes / 1024 / 1024).toFixed(1))
const samples: Array<{ requests: number; heapMiB: number; rssMiB: number; uploads: number }> = []
for (let stage = 1; stage <= STAGES; stage++) {
  await Promise.all(groups.map((members) => work(members, (total * stage) / STAGES)))
  // The last upload's folder is removed just after its answer.
  await new Promise((resolve) => setTimeout(resolve, 200))
  console.error(`${sent} requests`)
  server.send('measure')
  const [usage] = await once(server, 'message')
  samples.push({
    requests: sent,
    heapMiB: inMiB(usage.heapUsed),
    rssMiB: inMiB(usage.rss),
    uploads: usage.uploads,
  })
}

const half = samples.slice(STAGES / 2 - 1).map(({ heapMiB }) => heapMiB)
const growth = Math.max(...half) - half[0]!
const serverErrors = Object.entries(statuses).reduce(
  (sum, [status, n]) => sum + (Number(status) >= 500 ? n : 0),
  0,
)
const left = samples.at(-1)!.uploads

console.table(samples)
console.log(
  `${sent} requests in ${((performance.now() - started) / 1000).toFixed(0)} s, by status:`,
  statuses,
)
console.log(
  `5xx: ${serverErrors}. Wrong answers: ${wrong}. Heap growth in the second half: ${growth.toFixed(1)} MiB.`,
)
finish([
  ...(serverErrors > 0 ? ['there were 5xx answers'] : []),
  ...(wrong > 0 ? ['there were wrong answers'] : []),
  ...(growth > MAX_GROWTH_MIB ? [`the heap grew by more than ${MAX_GROWTH_MIB} MiB`] : []),
  ...(left > 0 ? [`${left} upload folders are left`] : []),
])
