import { setImmediate as turn } from 'node:timers/promises'
import { ValidationError } from 'inertia-endpoints'
import { expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { createApp, serve } from '../support/app.js'
import { endpointFor } from './endpoint.js'

const parses = (text) => Boolean(new URL(text))
const parsesLater = async (text) => parses(text)
const afterATurn = () => turn(true)
const [later, atOnce] = [z.url().refine(parsesLater), z.url().refine(parses)]
const pair = z.object({ a: later, b: atOnce })
const tree = z.object({
  a: later,
  b: atOnce,
  get children() {
    return z.array(tree).optional()
  },
})

// A callback that throws on a value with an error of its own leaves that error. On any other value it is a 500.
test.for<[string, z.ZodType, unknown, string[] | 500]>([
  ['an async and a sync refinement', pair, { a: '', b: '' }, ['value.a', 'value.b']],
  ['two async refinements of a field', z.url().refine(afterATurn).refine(parsesLater), 'x', ['value']],
  ['a custom schema', z.custom(parsesLater).refine(parses), 'x', 500],
  ['a transform', z.object({ a: z.string().transform(parsesLater), b: atOnce }), { a: 'x', b: 'x' }, 500],
  ['a set in a union', z.union([z.set(pair), z.int()]), [{ a: 'x', b: 'x' }], ['value']],
  ['an intersection', later.and(atOnce), 'x', ['value']],
  [
    'a property check',
    z.any().check(z.property('inner', pair)),
    { inner: { a: 'x', b: 'x' } },
    ['value.inner.a', 'value.inner.b'],
  ],
  ['a lazy schema', z.lazy(() => pair), { a: 'x', b: 'x' }, ['value.a', 'value.b']],
  [
    'a recursive schema',
    tree,
    { a: 'x', b: 'x', children: [{ a: 'x', b: 'x' }] },
    ['value.a', 'value.b', 'value.children.0.a', 'value.children.0.b'],
  ],
])('callbacks that throw leave no rejection unhandled: %s', async ([, schema, value, answer]) => {
  const unhandled = vi.fn()
  process.on('unhandledRejection', unhandled)
  onTestFinished(() => void process.off('unhandledRejection', unhandled))
  const result = await (await endpointFor(z.object({ value: schema }))).inertia({ value })
  await turn()
  expect(result.errors ? Object.keys(result.errors).sort() : result.status).toEqual(answer)
  expect(unhandled).not.toHaveBeenCalled()
})

test('a blank form gets its errors although its refinements throw', async () => {
  expect(await (await endpointFor(pair)).form('a=&b=')).toEqual({ errors: { a: 'Required', b: 'Required' } })
})

test('each refinement runs once on a valid message, and the schema is left as it was', async () => {
  const seen: string[] = []
  const schema = z
    .object({ a: z.string().refine(async () => seen.push('a')) })
    .refine(() => seen.push('form'))
  expect(await (await endpointFor(schema)).urlencoded('a=x')).toEqual({ message: { a: 'x' } })
  expect(seen).toEqual(['a', 'form'])
  await endpointFor(z.object({ atOnce }))
  expect(() => atOnce.safeParse('x')).toThrow('Invalid URL')
})

test('a failure in a refinement is a 500, even within a union or a catch', async () => {
  const broken = z.string().refine(async () => Promise.reject(new Error('The database is down')))
  for (const a of [
    broken,
    broken.or(z.int()),
    broken.catch(''),
    z.string().check(z.property('0', broken) as never),
  ])
    expect((await (await endpointFor(z.object({ a }))).api({ a: 'x' })).status).toBe(500)
})

const refuse = () => {
  throw new ValidationError({ name: 'Taken' })
}

test.for([refuse, async () => refuse()])(
  "a ValidationError from validate joins the schema's errors",
  async (validate) => {
    const { form } = await endpointFor(z.object({ name: z.string(), age: z.int() }), {
      members: { validate },
    })
    expect(await form('name=Ada')).toEqual({ errors: { age: 'Required', name: 'Taken' } })
  },
)

test("only a path parameter's own schema makes a 404", async () => {
  const node = z.object({ id: z.int().refine((id) => id > 0), parent: z.int() })
  const refined = node.refine(({ id, parent }) => id !== parent, { path: ['id'] })
  const transformed = node.transform((_, context) => context.addIssue({ code: 'custom', path: ['id'] }))
  for (const schema of [
    refined,
    transformed,
    z.union([refined, z.object({ id: z.int(), other: z.int() })]),
  ]) {
    const app = await createApp()
    serve(app, 'POST /:id', vi.fn(), { schema })
    const post = (url) => app.inject({ method: 'POST', url, payload: { parent: 1 } })
    expect((await post('/1')).json().errors).toEqual({ id: ['Invalid input'] })
    expect([(await post('/0')).statusCode, (await post('/x')).statusCode]).toEqual([404, 404])
  }
})

test('the schema beneath a preprocess gets its result coerced', async () => {
  const blankless = z.preprocess((value) => (value === '' ? undefined : value), z.number().optional())
  const list = z.preprocess((value) => String(value).split(','), z.array(z.int()))
  const fields = z.object({ a: blankless, b: list, c: z.boolean() })
  for (const schema of [fields, z.preprocess((value) => value, fields)]) {
    const { form, api } = await endpointFor(schema)
    expect(await form('a=4&b=1,2')).toEqual({ message: { a: 4, b: [1, 2], c: false } })
    expect(await form('a=&b=1,x')).toEqual({ errors: { 'b.1': 'Must be a whole number' } })
    expect(await api({ b: '1' })).toEqual({ errors: { c: 'Required' } })
  }
})

test('the path that a refinement gives its issue is never written to', async () => {
  const path = Object.freeze(['n']) as unknown as string[]
  const inner = z
    .object({ n: z.number() })
    .superRefine((_, context) => context.addIssue({ code: 'custom', path, message: 'No' }))
  const { api } = await endpointFor(z.object({ a: z.union([z.object({ inner }), z.null()]) }))
  expect((await api({ a: { inner: { n: '1' } } })).errors).toEqual({ 'a.inner.n': 'No' })
})
