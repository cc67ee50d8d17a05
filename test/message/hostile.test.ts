import { expect, test } from 'vitest'
import { z } from 'zod'
import { endpointFor, JSON_TYPE } from './endpoint.js'

// Small bodies that could cause much work. Work is counted, not timed.

function countingNumber() {
  const counter = { runs: 0 }
  const schema = z.number().refine(() => {
    if (++counter.runs > 1000) throw new Error('Too much work')
    return true
  })
  return { counter, schema }
}

test('the leaves of a recursive union are not checked again at every level', async () => {
  const { counter, schema: leaf } = countingNumber()
  const tree = z.lazy(() => z.union([leaf, z.array(tree), z.record(z.string(), tree)]))
  const { urlencoded } = await endpointFor(z.object({ a: tree }))
  const { message } = await urlencoded(`a${'[0]'.repeat(30)}=1`)
  expect(JSON.stringify(message.a)).toBe(`${'['.repeat(30)}1${']'.repeat(30)}`)
  expect(counter.runs).toBeLessThan(10)
})

test('options that share a recursive field do not double the work at every level', async () => {
  const { counter, schema: leaf } = countingNumber()
  const node = z.lazy(() =>
    z.union([leaf, z.object({ next: node, n: z.int() }), z.object({ next: node, day: z.date() })]),
  )
  const fields = Array.from({ length: 30 }, (_, depth) => `a${'[next]'.repeat(depth)}[n]=1`)
  const { urlencoded } = await endpointFor(z.object({ a: node }))
  const { message } = await urlencoded([...fields, `a${'[next]'.repeat(30)}=1`].join('&'))
  expect(message.a.next.next.n).toBe(1)
  expect(counter.runs).toBeLessThan(10)
})

test('at most 200 fields have errors, and 20 messages each', async () => {
  const labelled = z.string().superRefine((text, context) => context.addIssue(`Bad ${text}`))
  const { app, api } = await endpointFor(z.object({ a: z.array(z.int()), b: z.set(labelled).optional() }))
  const texts = Array.from({ length: 5000 }, (_, index) => `x${index}`)
  expect(Object.keys((await api({ a: texts })).errors!)).toHaveLength(200)
  const response = await app.inject({ method: 'POST', url: '/in', payload: { a: [], b: texts } })
  expect(response.json().errors.b).toHaveLength(20)
})

test('a long key is not repeated in the errors below it', async () => {
  const { api } = await endpointFor(z.object({ a: z.record(z.string(), z.array(z.int())) }))
  const result = await api({ a: { ['k'.repeat(500_000)]: Array(5000).fill('x') } })
  expect(Object.keys(result.errors!)).toEqual(['a'])
})

test.each([
  ['an object', (rows) => z.object({ rows })],
  ['a union', (rows) => z.union([z.string(), z.object({ rows })])],
  ['a catch', (rows) => z.object({ rows }).catch({ rows: [] })],
])('more issues than zod can pass on are not a 500, within %s', async (_, wrap) => {
  const row = z.object(
    Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`f${index}`, z.string()])),
  )
  const { request } = await endpointFor(z.object({ a: wrap(z.array(row)) }).refine(() => true))
  const payload = JSON.stringify({ a: { rows: Array(9000).fill({}) } })
  const { status, errors } = await request({ payload, headers: JSON_TYPE })
  expect(status).toBeUndefined()
  expect(Object.keys(errors!)[0]).toMatch(/^a/)
})

test('a huge index makes one item', async () => {
  const { plain } = await endpointFor(z.object({ a: z.array(z.string()) }))
  for (const index of [999_999_999, 4_294_967_294, 4_294_967_295, 999_999_999_999_999])
    expect(await plain(`a[${index}]=x`)).toEqual({ message: { a: ['x'] } })
})

test('very long numbers, dates and names are refused or kept as plain text', async () => {
  const schema = z.object({ n: z.number().optional(), big: z.bigint().optional(), day: z.date().optional() })
  const { urlencoded } = await endpointFor(schema)
  const digits = '1'.repeat(300_000)
  const { errors } = await urlencoded(`n=${digits}x&big=${digits}&day=2026-03-04T10:30:00.${digits}x`)
  expect(Object.keys(errors!)).toEqual(['n', 'big', 'day'])
  for (const name of ['[', '.', '\\.', '%', 'a['])
    expect(await urlencoded(`x${name.repeat(300_000)}=1`)).toEqual({ message: {} })
})
