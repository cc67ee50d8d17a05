import { json } from 'inertia-endpoints'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { createApp, serve } from '../support/app.js'
import { endpointFor, JSON_TYPE } from './endpoint.js'
import { LAST, MULTIPART, part } from './wire.js'

// The limits that bound what a body costs. `npm run bench:decoding` measures the cost itself.

const times = (count: number, make: (index: number) => unknown) =>
  Array.from({ length: count }, (_, index) => make(index))
const past = (limit: string) => ({ status: 413, reason: expect.stringContaining(`limits.${limit} is`) })
const accepted = { message: expect.anything() }
const limited = (a: z.ZodType, limits = {}) => endpointFor(z.object({ a }), { mount: { limits } })
const wide = (field: z.ZodType, count = 50) =>
  z.object(Object.fromEntries(times(count, (index) => [`f${index}`, field]) as never))
const MORE = 'There are more errors than can be shown'

test('containers counts objects and lists in every encoding', async () => {
  const { form } = await limited(z.any(), { containers: 3 })
  expect([await form('a[c][d][]=1'), await form('a[c][d][]=1&a[e][]=1')]).toEqual([
    accepted,
    past('containers'),
  ])
})

test('skippedIndexes counts the gaps between small numeric keys, in whatever order they come', async () => {
  const { plain, api } = await limited(z.any(), { skippedIndexes: 1000 })
  for (const fields of ['a[x][500]=1&a[y][500]=1', 'a[2024]=1&a[99999]=1', 'a[1001]=1&a[0]=1'])
    expect(await plain(fields)).toEqual(accepted)
  for (const fields of ['a[x][500]=1&a[y][501]=1', 'a[2000]=1&a[0]=1'])
    expect(await plain(fields)).toEqual(past('skippedIndexes'))
  expect(await api({ a: [{ 500: 1 }, { 500: 1 }] })).toEqual(accepted)
  expect(await api({ a: [{ 500: 1 }, { 501: 1 }] })).toEqual(past('skippedIndexes'))
})

test('skippedIndexes counts a gap that follows indexes in order', async () => {
  const { plain } = await limited(z.any(), { skippedIndexes: 1000 })
  expect(await plain('a[0]=1&a[1]=1&a[1002]=1&a[1003]=1')).toEqual(accepted)
  expect(await plain('a[0]=1&a[1]=1&a[1003]=1&a[1004]=1')).toEqual(past('skippedIndexes'))
})

describe('raising fields', () => {
  // 30,000 containers. They take over a million steps, and nearly three on a zod that has no compiler.
  const schema = z.object({ a: z.array(wide(z.string().optional(), 26)) })
  const body = { a: times(30_000, () => ({})) }
  const send = async (plugin, mount) =>
    (await endpointFor(schema, { plugin: { limits: plugin }, mount: { limits: mount } })).api(body)

  test('raises the limits on work with it, on the plugin or on a mount', async () => {
    expect((await send({ fields: 30_000 }, { files: 1 })).message.a).toHaveLength(30_000)
    expect((await send({ files: 1 }, { fields: Infinity })).message.a).toHaveLength(30_000)
  })

  test('leaves a limit that the app has set', async () => {
    expect(await send({ containers: 25_000 }, { fields: 30_000 })).toEqual(past('containers'))
    expect(await send({ fields: 30_000 }, { steps: 1_000_000 })).toEqual(past('steps'))
  })
})

test('merging two records counts by the square of their keys, at any depth', async () => {
  const record = z.record(z.string(), z.int())
  const keys = (count) => ({ inner: Object.fromEntries(times(count, (index) => [`k${index}`, 1]) as never) })
  const side = z.object({ inner: record })
  const { api } = await limited(side.and(side), { steps: 50_000 })
  expect([await api({ a: keys(1000) }), await api({ a: keys(2500) })]).toEqual([accepted, past('steps')])
  const oneSided = await limited(side.and(z.object({ other: record.optional() })), { steps: 50_000 })
  expect(await oneSided.api({ a: keys(2500) })).toEqual(accepted)
})

describe('z.json()', () => {
  test('takes as many objects as the default limits let in', async () => {
    const a = times(8000, (index) => ({ b: { c: { index } } }))
    expect(await (await limited(z.json())).api({ a })).toEqual({ message: { a } })
  })

  test.for(['on the union', 'on the lazy schema'])(
    'a look-alike keeps a refinement %s at every depth',
    async (place) => {
      const isShort = (value) => typeof value !== 'string' || value.length < 4
      const union = () =>
        z.union([z.string(), z.number(), z.boolean(), z.null(), z.array(a), z.record(z.string(), a)])
      const a: z.ZodType =
        place === 'on the union' ? z.lazy(() => union().refine(isShort)) : z.lazy(union).refine(isShort)
      const { api } = await limited(a)
      expect(await api({ a: { b: ['ok'] } })).toEqual(accepted)
      expect(Object.keys((await api({ a: { b: 'too long' } })).errors!)).toEqual(['a.b'])
    },
  )

  test('gives a copy, which the app may change', async () => {
    const emptied = z.json().transform((value: any) => value.tags.splice(0))
    const { api } = await limited(emptied.prefault({ tags: ['x'] }))
    expect([await api({}), await api({})]).toEqual([{ message: { a: ['x'] } }, { message: { a: ['x'] } }])
  })

  test('refuses what is not JSON, however deep it lies', async () => {
    const { api, request } = await limited(z.json())
    expect(Object.keys((await api('{"a":{"b":[1e999]}}')).errors!)).toEqual([expect.stringMatching(/^a/)])
    const payload = part('name="a[b][]"; filename="f.txt"', 'x') + LAST
    expect(Object.keys((await request({ headers: MULTIPART, payload })).errors!)).toEqual([
      expect.stringMatching(/^a/),
    ])
  })
})

test('a large JSON body is held to the same limits, whatever its texts hold', async () => {
  const { api } = await limited(z.any(), { fields: 3, depth: 2, containers: 1 })
  const text = '\\"[{,'.repeat(60_000)
  expect(await api({ a: [text, 1, 2] })).toEqual(accepted)
  expect(await api({ a: [text, 1, 2, 3] })).toEqual(past('fields'))
  expect(await api({ a: [text], b: [] })).toEqual(past('containers'))
})

describe('issues', () => {
  const row = z.object({ n: z.int(), m: z.int() })

  test('validation stops past it, and gives the errors so far', async () => {
    const seen: unknown[] = []
    const schema = z.object({ a: z.array(row), id: z.int().refine(() => true), name: z.string() })
    const validate = ({ message }) => void seen.push(message)
    const { api } = await endpointFor(schema, { mount: { limits: { issues: 3 } }, members: { validate } })
    const { errors } = await api({ a: times(5, () => ({})), id: 1, name: 'Ada' })
    expect(Object.keys(errors!)).toEqual(['a.0.n', 'a.0.m', 'a.1.n', 'a.1.m', '_form'])
    expect(errors!['_form']).toBe(MORE)
    // `id` was not reached, so it has not passed.
    expect(seen).toEqual([{ name: 'Ada' }])
  })

  test('live validation does not call a field valid that was not reached', async () => {
    const { request } = await limited(z.array(row), { issues: 3 })
    const headers = { ...JSON_TYPE, precognition: 'true', 'precognition-validate-only': 'a.4.n' }
    expect(await request({ headers, payload: { a: times(5, () => ({})) } })).toEqual(past('issues'))
  })

  test('a value that no option fits counts with the issues of them all', async () => {
    const { api } = await limited(z.array(z.union([z.int(), z.date(), z.null()])), { issues: 5 })
    expect(Object.keys((await api({ a: times(5, () => 'x') })).errors!)).toEqual(['a.0', 'a.1', '_form'])
  })

  test("those of a union's other options do not count", async () => {
    const other = z.object({ text: z.string() }).refine(() => true)
    const a = times(20, () => ({ text: 'x' }))
    for (const schema of [z.array(z.union([row, other])), z.union([z.array(row), z.array(other)])])
      expect(await (await limited(schema, { issues: 3 })).api({ a })).toEqual({ message: { a } })
  })
})

test('steps bounds coercion and validation, and no catch or union hides that', async () => {
  const rows = z.array(wide(z.string().optional()))
  for (const a of [rows, rows.catch([]), z.union([rows, z.any()]), z.preprocess((value) => value, rows)]) {
    const { api } = await limited(a, { steps: 2000 })
    expect([await api({ a: [{}] }), await api({ a: times(100, () => ({})) })]).toEqual([
      accepted,
      past('steps'),
    ])
  }
})

test('under the defaults, 10,000 fields in 2,500 nested rows pass, and get their errors', async () => {
  const row = z.object({ name: z.string(), detail: z.object({ n: z.int(), on: z.boolean(), day: z.date() }) })
  const rows = (n) => times(2500, () => ({ name: 'Ada', detail: { n, on: '1', day: '2026-03-04' } }))
  const refined = z.array(row.refine(async () => true))
  for (const a of [z.array(row), refined, z.json(), z.array(z.union([z.object({ id: z.int() }), row]))])
    expect((await (await limited(a)).api({ a: rows('1') })).message.a).toHaveLength(2500)
  const headers = { ...JSON_TYPE, precognition: 'true', 'precognition-validate-only': 'a.2499.detail.n' }
  const { errors } = await (await limited(refined)).request({ headers, payload: { a: rows('x') } })
  expect(Object.values(errors!)).toEqual(['Must be a whole number'])
})

test('coercion and validation share the steps', async () => {
  // Coercing these rows takes about 6,000 steps, and running the refined schema about 12,000.
  const a = z.array(wide(z.string().optional()).refine(() => true))
  const send = async (steps: number) => (await limited(a, { steps })).api({ a: times(100, () => ({})) })
  expect([await send(20_000), await send(14_000)]).toEqual([accepted, past('steps')])
})

test('under the defaults, a rich text of 3,000 nodes passes as a plain union', async () => {
  const branch = (type: string) => z.object({ type: z.literal(type), content: z.array(z.lazy(() => node)) })
  const leaf = z.object({ type: z.literal('text'), size: z.int() })
  const node: z.ZodType = z.union([...['doc', 'heading', 'quote', 'table', 'paragraph'].map(branch), leaf])
  const text = (size: unknown) => {
    const paragraph = { type: 'paragraph', content: times(5, () => ({ type: 'text', size })) }
    return { type: 'doc', content: times(500, () => paragraph) }
  }
  expect(await (await limited(node)).api({ a: text('12') })).toEqual({ message: { a: text(12) } })
})

test('the local times of one day count as one look-up of the zone', async () => {
  const options = { mount: { limits: { steps: 1000 } }, plugin: { timeZone: () => 'Europe/Berlin' } }
  const { api } = await endpointFor(z.object({ a: z.array(z.date()) }), options)
  const apart = (step: number) => times(100, (index) => new Date(index * step).toISOString().slice(0, 16))
  expect([await api({ a: apart(60_000) }), await api({ a: apart(1e9) })]).toEqual([accepted, past('steps')])
})

test('a multipart body cannot bring endless headers, or lines that look like its boundary', async () => {
  const { request } = await limited(z.any())
  const send = async (payload: string) =>
    (await request({ headers: MULTIPART, payload: payload + LAST })).reason
  expect(await send(part(`name="a"${'\r\nx: 1'.repeat(8)}`))).toContain('more than 8 headers')
  expect(await send(part(`name="a"${'; x=1'.repeat(8)}`))).toContain('more than 8 parameters')
  expect(await send(part('name="a"', '\r\n--boundaryx'.repeat(10_001)))).toContain('more than 10000 lines')
})

describe('on a zod that checks a recursive union again for each option', () => {
  // `n` is a list, since a missing number would rule its option out before it is run.
  // `zod` would put its memoizer back, and `zod/mini` has none of its own.
  const node = (other: string) => {
    const self = mini.lazy(() =>
      mini.union([
        mini.null(),
        mini.object({ next: self, n: mini.array(mini.int()) }),
        mini.object({ [other]: self }),
      ]),
    )
    return self
  }
  const anyJson = z.json()
  function forgetResults() {
    const { memoizer } = z.config() as any
    z.config({ memoizer: undefined } as never)
    onTestFinished(() => void z.config({ memoizer } as never))
  }
  async function warningsFor(a) {
    const write = vi.fn()
    const app = await createApp({}, { logger: { level: 'warn', stream: { write } } })
    serve(app, 'POST /tree', () => json(null), { schema: mini.object({ a }) })
    await app.ready()
    return write.mock.calls.map(([line]) => JSON.parse(line).msg)
  }

  test('a schema whose options share a recursive field is warned of at start-up', async () => {
    expect(await warningsFor(node('next'))).toHaveLength(z.core.version.minor < 5 ? 1 : 0)
    forgetResults()
    expect(await warningsFor(node('next'))).toEqual([
      expect.stringMatching(/^POST \/tree: .*exponential time/),
    ])
    for (const a of [node('other'), anyJson]) expect(await warningsFor(a)).toEqual([])
  })

  test('a deep body is refused', async () => {
    forgetResults()
    const { api } = await endpointFor(mini.object({ a: node('next') }))
    expect(await api(`{"a":${'{"next":'.repeat(30)}null${'}'.repeat(31)}`)).toEqual(past('steps'))
  })
})

test('2,500 faulty rows for a plain union get their errors under the default limits', async () => {
  const contact = z.union([
    z.object({ email: z.email(), n: z.int() }),
    z.object({ phone: z.string().min(5), n: z.int() }),
  ])
  const { api } = await limited(z.array(contact))
  expect(await api({ a: times(2500, () => ({ phone: '1', n: 'x' })) })).toMatchObject({
    errors: { 'a.0.n': expect.anything(), 'a.0.phone': expect.anything() },
  })
})
