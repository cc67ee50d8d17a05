import { json } from 'inertia-endpoints'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { createApp, serve } from '../support/app.js'
import { endpointFor, URLENCODED } from './endpoint.js'

async function echo(route: string, schema?: unknown) {
  const app = await createApp()
  serve(app, route, ({ message }) => json(message), { schema })
  return (url: string, payload?, headers = {}) =>
    app.inject({ method: route.split(' ')[0] as any, url, payload, headers })
}

test('path parameters win over the body, and the body over the query', async () => {
  const send = await echo('PUT /:a', z.object({ a: z.int(), b: z.int(), c: z.int() }))
  expect((await send('/1?a=3&b=3&c=3', { a: 2, b: 2 })).json()).toEqual({ a: 1, b: 2, c: 3 })
})

test('a field comes whole from one source', async () => {
  const send = await echo('POST /', z.object({ user: z.object({ name: z.string(), admin: z.boolean() }) }))
  const response = await send('/?user[admin]=1', 'user[name]=Ada', URLENCODED)
  expect(response.json()).toEqual({ user: { name: 'Ada', admin: false } })
})

test('a strict object survives undeclared query keys and path parameters, _method and _token', async () => {
  const send = await echo('POST /:team', z.strictObject({ a: z.int() }))
  const response = await send('/7?utm_source=x&bad=%FF&%FF=1&x=1&x[y]=2', {
    a: 1,
    _method: 'POST',
    _token: 't',
  })
  expect(response.json()).toEqual({ a: 1 })
  expect((await send('/7', { a: 1, b: 2 })).json().errors).toEqual({ _form: ['Unrecognized key: "b"'] })
})

test('a schema that names _token gets it', async () => {
  const send = await echo('POST /', z.object({ _token: z.string() }))
  expect((await send('/', { _token: 't' })).json()).toEqual({ _token: 't' })
})

test('a schema that takes any key gets the whole query', async () => {
  const send = await echo('GET /', z.record(z.string(), z.int()))
  expect((await send('/?x=1&y=2&_method=GET')).json()).toEqual({ x: 1, y: 2 })
})

test('query keys are found through wrappers of the whole schema', async () => {
  const schema = z
    .object({ a: z.int() })
    .and(z.lazy(() => z.object({ b: z.int() })))
    .transform(({ a, b }) => a + b)
  expect((await (await echo('GET /', schema))('/?a=1&b=2')).json()).toBe(3)
})

test('a path parameter is decoded once, and an invalid one is 404', async () => {
  const send = await echo('GET /:id/:name', z.object({ id: z.int(), name: z.string() }))
  expect((await send('/7/a%2520b+c')).json()).toEqual({ id: 7, name: 'a%20b+c' })
  expect((await send('/seven/x')).statusCode).toBe(404)
})

test('an optional path parameter that is left out lets the query speak', async () => {
  const send = await echo('GET /list/:page?', z.object({ page: z.int().default(1) }))
  const pages = await Promise.all(['/list', '/list?page=2', '/list/3?page=2'].map((url) => send(url)))
  expect(pages.map((response) => response.json().page)).toEqual([1, 2, 3])
})

test('without a schema the message is the path parameters', async () => {
  expect((await (await echo('POST /:id'))('/7?x=1', { y: 2 })).json()).toEqual({ id: '7' })
})

test('an incomplete PUT from a JSON caller cannot wipe data', async () => {
  const send = await echo('PUT /', z.object({ active: z.boolean(), tags: z.array(z.string()) }))
  expect((await send('/', {})).json().errors).toEqual({ active: ['Required'], tags: ['Required'] })
  expect((await send('/', {}, { 'x-inertia': 'true' })).json()).toEqual({ active: false, tags: [] })
})

test('__proto__ and its kin never reach a prototype or the message', async () => {
  const { plain, api } = await endpointFor(z.record(z.string(), z.any()))
  const fields = '__proto__[bad]=1&a[__proto__][bad]=1&a.constructor.prototype.bad=1&a[ok]=1&b[][__proto__]=1'
  expect(JSON.stringify(await plain(fields))).toBe('{"message":{"a":{"ok":"1"}}}')
  const sent = '{"__proto__":{"bad":1},"a":[{"__proto__":{"bad":1},"constructor":{"prototype":{"bad":1}}}]}'
  expect(JSON.stringify(await api(sent))).toBe('{"message":{"a":[{"constructor":{}}]}}')
  expect('bad' in {}).toBe(false)
})

test('a field called constructor or toString is ordinary data', async () => {
  const { plain } = await endpointFor(z.object({ a: z.any() }))
  const result = await plain('a[toString][x]=1&a[hasOwnProperty]=2')
  expect(JSON.stringify(result.message)).toBe('{"a":{"toString":{"x":"1"},"hasOwnProperty":"2"}}')
  const team = await endpointFor(z.object({ constructor: z.string() }))
  expect(JSON.stringify(await team.urlencoded('constructor=Ferrari'))).toBe(
    '{"message":{"constructor":"Ferrari"}}',
  )
})
