import { defineEndpoint, json, mount, redirect } from 'inertia-endpoints'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { URLENCODED } from '../message/endpoint.js'
import { createApp, INERTIA, multipart, serve } from '../support/app.js'

const endpoint = (method, shape = {}) =>
  defineEndpoint({
    meta: { method, path: '/notes/:id' },
    schema: z.strictObject({ id: z.int(), ...shape }),
    execute: ({ message }) => json([method, message]),
  })

async function build(endpoints, options: object = { methodOverride: true }) {
  const app = await createApp()
  mount(app, endpoints, options)
  const post = (payload, url = '/notes/7', headers = {}) =>
    app.inject({
      method: 'POST',
      url,
      payload,
      headers: { ...(typeof payload === 'string' && URLENCODED), ...headers },
    })
  return { app, post }
}

test('_method reaches the endpoint of that method, with its own schema, from any encoding', async () => {
  const { app, post } = await build([
    endpoint('PUT', { n: z.int() }),
    endpoint('PATCH', { n: z.string() }),
    endpoint('DELETE'),
  ])
  expect((await post('_method=put&n=1')).json()).toEqual(['PUT', { id: 7, n: 1 }])
  expect((await post({ _method: 'PATCH', n: '1' })).json()).toEqual(['PATCH', { id: 7, n: '1' }])
  expect((await post(undefined, '/notes/7?_method=DELETE')).json()).toEqual(['DELETE', { id: 7 }])
  const { payload, headers } = await multipart([
    ['n', '1'],
    ['_method', 'PUT'],
  ])
  expect((await post(payload, '/notes/7', headers)).json()).toEqual(['PUT', { id: 7, n: 1 }])
  expect((await app.inject({ method: 'DELETE', url: '/notes/7' })).json()).toEqual(['DELETE', { id: 7 }])
})

test('a POST without _method reaches the POST endpoint', async () => {
  const { post } = await build([endpoint('DELETE'), endpoint('POST')])
  for (const body of ['', '_method=', '_method=post']) expect((await post(body)).json()[0]).toBe('POST')
})

test('a method that this mount does not serve is 405', async () => {
  const { app, post } = await build([endpoint('PUT'), endpoint('GET')])
  mount(app, endpoint('DELETE'))
  for (const body of ['', '_method=GET', '_method=DELETE', '_method[x]=PUT']) {
    const response = await post(body)
    expect([response.statusCode, response.headers['allow']]).toEqual([405, 'PUT'])
  }
})

test('only a POST is overridden', async () => {
  const { app } = await build([endpoint('GET'), endpoint('PUT'), endpoint('DELETE')])
  for (const method of ['GET', 'PUT'] as const)
    expect((await app.inject({ method, url: '/notes/7?_method=DELETE' })).json()[0]).toBe(method)
})

test('it is off by default', async () => {
  expect((await (await build([endpoint('DELETE')], {})).post('_method=DELETE')).statusCode).toBe(404)
  const { post } = await build([endpoint('DELETE'), endpoint('POST')], {})
  expect((await post('_method=DELETE')).json()[0]).toBe('POST')
})

test('an overridden request passes the same guards, and is redirected with 303', async () => {
  const app = await createApp()
  const context = (request) => (request.headers['x-user'] ? {} : redirect('/login'))
  serve(app, 'DELETE /', () => redirect('/done'), {}, { methodOverride: true, context })
  const post = async (headers) => {
    const response = await app.inject({ method: 'POST', url: '/', payload: { _method: 'DELETE' }, headers })
    return [response.statusCode, response.headers.location]
  }
  expect(await post({ ...INERTIA, 'x-user': '1' })).toEqual([303, '/done'])
  expect(await post(INERTIA)).toEqual([303, '/login'])
  expect(await post({ 'x-user': '1', 'sec-fetch-site': 'cross-site' })).toEqual([403, undefined])
})

test('the last of several _method fields counts, and one that is not text is 405', async () => {
  const { post } = await build([endpoint('POST'), endpoint('PUT'), endpoint('DELETE')])
  expect((await post('_method=PUT&_method=DELETE')).json()[0]).toBe('DELETE')
  expect((await post(undefined, '/notes/7?_method=DELETE&_method=PUT')).json()[0]).toBe('PUT')
  for (const payload of [{ _method: 1 }, { _method: false }, { _method: ['PUT'] }, '_method[a]=PUT'])
    expect((await post(payload)).statusCode).toBe(405)
})
