// npm run bench [-- --starts 3 --rounds 5 --seconds 1] [words in the names of the comparisons to run]

import { deepStrictEqual, ok } from 'node:assert'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { comparisons } from './comparisons.mjs'
import { env, load, run, send, start } from './load.mjs'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    starts: { type: 'string', default: '3' },
    rounds: { type: 'string', default: '5' },
    seconds: { type: 'string', default: '1' },
  },
})
const isChosen = (name) => positionals.length === 0 || positionals.some((word) => name.includes(word))
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

/** What a user would notice of each answer. The wording of errors differs between servers; their keys must not. */
async function answersTo(origin, requests) {
  const answers = []
  for (const request of requests) {
    const { status, headers, body } = await send(origin, request)
    ok(status < 400, `${request.path} answered ${status}: ${body}`)
    if (!headers['x-inertia']) answers.push({ status, location: headers.location, body })
    else {
      const { component, props, url, version } = JSON.parse(body)
      answers.push({
        status,
        component,
        url,
        version,
        props: { ...props, errors: Object.keys(props.errors) },
      })
    }
  }
  return answers
}

/** Measures both sides in every round, and swaps which goes first. */
async function interleave(ours, baseline) {
  const rounds = []
  for (let round = 0; round < Number(values.rounds); round++) {
    if (round % 2 === 0) rounds.push({ ours: await ours(), baseline: await baseline() })
    else rounds.push({ baseline: await baseline(), ours: await ours() })
  }
  return rounds
}

function report({ name, least, most }, ratios, detail) {
  const ratio = median(ratios)
  const isMet = least === undefined ? ratio <= most : ratio >= least
  if (!isMet) process.exitCode = 1
  const spread = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`
  const target = least === undefined ? `at most ${most}` : `at least ${least}`
  console.log(`${name}: ${ratio.toFixed(2)} (${spread}); ${detail}; ${target}: ${isMet ? 'met' : 'MISSED'}`)
}

/** A server that is not busy is waiting for the load generator, and its rate would say nothing about it. */
async function measure(server, requests) {
  const before = await server.cpuSeconds()
  const began = performance.now()
  const rate = await load(server.origin, requests, values.seconds)
  return { rate, busy: ((await server.cpuSeconds()) - before) / ((performance.now() - began) / 1000) }
}

async function measureFreshServers(comparison) {
  const renderer = comparison.ssrServer && (await start('ssr-server.mjs'))
  const ours = await start(...comparison.ours)
  const baseline = await start(...comparison.baseline, ...(renderer ? [renderer.origin] : []))
  try {
    const ourRequests = await comparison.requests(ours.origin)
    const theirRequests = await (comparison.baselineRequests ?? comparison.requests)(baseline.origin)
    const answers = await answersTo(ours.origin, ourRequests)
    if (!comparison.baselineRequests)
      deepStrictEqual(answers, await answersTo(baseline.origin, theirRequests))
    if (renderer) ok(answers[0].body.includes('<table>'), 'The page was not rendered on the server.')

    // Inertia's SSR server stays free to use any core.
    await Promise.all([ours.pin(), baseline.pin()])
    await load(ours.origin, ourRequests, 3)
    await load(baseline.origin, theirRequests, 3)
    return await interleave(
      () => measure(ours, ourRequests),
      () => measure(baseline, theirRequests),
    )
  } finally {
    await Promise.all([ours.stop(), baseline.stop(), renderer?.stop()])
  }
}

/** One process can be some percent faster than the next for its whole life, so the servers are started anew. */
async function compare(comparison) {
  const rounds = []
  for (let count = 0; count < Number(values.starts); count++)
    rounds.push(...(await measureFreshServers(comparison)))
  const ratios = rounds.map(({ ours, baseline }) =>
    comparison.most ? baseline.rate / ours.rate : ours.rate / baseline.rate,
  )
  const both = (read) =>
    ['ours', 'baseline'].map((side) => Math.round(median(rounds.map((round) => read(round[side])))))
  const [rates, busy] = [both(({ rate }) => rate), both((round) => round.busy * 100)]
  report(comparison, ratios, `${rates.join(' against ')} requests a second, ${busy.join('% and ')}% busy`)
}

async function compareMounting(name) {
  const time = (count) => async () =>
    Number((await run(process.execPath, [join(import.meta.dirname, 'mounting.mjs'), count], { env })).stdout)
  const rounds = await interleave(time(1000), time(100))
  const [many, few] = ['ours', 'baseline'].map((side) =>
    Math.round(median(rounds.map((round) => round[side]))),
  )
  report(
    { name, most: 12 },
    rounds.map((round) => round.ours / round.baseline),
    `${many} against ${few} ms`,
  )
}

console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Median ratio (lowest to highest round).`,
)
for (const comparison of comparisons) if (isChosen(comparison.name)) await compare(comparison)
const mounting = 'mounting 1,000 endpoints / 100'
if (isChosen(mounting)) await compareMounting(mounting)
