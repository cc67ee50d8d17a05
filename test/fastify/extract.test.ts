import { json, ValidationError } from 'inertia-endpoints'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { endpointFor, JSON_TYPE } from '../message/endpoint.js'
import { chunked } from '../message/wire.js'
import { createApp, serve } from '../support/app.js'

const withExtract = (schema, extract, options = {}) =>
  endpointFor(schema, { members: { extract }, ...options })

test.each(['application/json', 'multipart/form-data', 'text/csv; charset=klingon', undefined])(
  'extract gets the raw bytes of %s',
  async (type) => {
    const { request } = await withExtract(z.instanceof(Buffer), (incoming) => incoming.body)
    const payload = Buffer.from([0xef, 0xbb, 0xbf, 0x7b, 0x20, 0xff, 0x0d, 0x0a])
    expect(await request({ payload, headers: { 'content-type': type } })).toEqual({ message: payload })
  },
)

test('with no body, extract gets no bytes', async () => {
  const { request } = await withExtract(z.instanceof(Buffer), (incoming) => incoming.body)
  for (const options of [{}, { method: 'GET' }, chunked([], JSON_TYPE)])
    expect(await request(options)).toEqual({ message: Buffer.alloc(0) })
})

test('the schema checks the result of an async extract, which is not coerced or merged', async () => {
  const { request } = await withExtract(z.object({ n: z.int() }), async ({ body }) =>
    JSON.parse(String(body)),
  )
  expect(await request({ payload: { n: 1 }, url: '/in?n=2' })).toEqual({ message: { n: 1 } })
  expect(Object.keys((await request({ payload: { n: '1' } })).errors!)).toEqual(['n'])
})

test('extract may refuse with a ValidationError, or an error with a status', async () => {
  const { request } = await withExtract(z.any(), ({ headers }) => {
    if (headers['x-signature']) throw Object.assign(new Error('Bad signature'), { statusCode: 401 })
    throw new ValidationError({ _form: 'Unsigned' })
  })
  expect(await request({})).toEqual({ errors: { _form: 'Unsigned' } })
  expect(await request({ headers: { 'x-signature': 'x' } })).toEqual({ status: 401, reason: 'Bad signature' })
})

test('bodySize bounds the raw bytes', async () => {
  const { request } = await withExtract(z.any(), () => null, { mount: { limits: { bodySize: 4 } } })
  expect((await request(chunked(['123', '45'], { 'content-type': 'text/plain' }))).status).toBe(413)
})

test('without a schema, the result is the message', async () => {
  const app = await createApp()
  serve(app, 'POST /:id', ({ message }) => json(message), {
    extract: ({ params, body }) => [params.id, body.length],
  })
  expect((await app.inject({ method: 'POST', url: '/7', payload: { a: 1 } })).json()).toEqual(['7', 7])
})
