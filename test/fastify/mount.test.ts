import { Readable } from 'node:stream'
import { defineEndpoint, inertia, json, mount, page, raw, redirect, render } from 'inertia-endpoints'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { bareApp, createApp, secret, serve, servePage, visitor } from '../support/app.js'

const echo = defineEndpoint({
  meta: { method: 'GET', path: '/echo/:id' },
  execute: ({ message }) => json(message),
})

test('an endpoint is a plain object whose execute can be called', () => {
  expect(Object.keys(echo)).toEqual(['meta', 'execute'])
  expect(echo.execute({ message: { id: '1' } })).toEqual({ kind: 'json', data: { id: '1' } })
  expect(redirect('/a', { flash: { a: 1 } })).toEqual({ kind: 'redirect', url: '/a', flash: { a: 1 } })
})

test('mount takes an endpoint, an array, or a module with other exports', async () => {
  const app = await createApp()
  const c = page('/c', 'C')
  mount(app, page('/a', 'A'))
  mount(app, [page('/b', 'B')])
  mount(app, { c, default: c, schema: z.object({}), helper: () => {}, nothing: null })
  for (const name of 'abc') expect((await visitor(app).page(`/${name}`)).component).toBe(name.toUpperCase())
})

test('without a schema the message is the path parameters, and without a context it is the request', async () => {
  const app = await createApp()
  mount(app, echo)
  serve(app, 'GET /request', (_, request) => json(request.url))
  expect((await app.inject('/echo/007?id=1&other=2')).json()).toEqual({ id: '007' })
  expect((await app.inject('/request')).json()).toBe('/request')
})

test('prefixes, hooks and decorators apply as they do to any route', async () => {
  const app = bareApp()
  app.register(inertia, { session: { secret } })
  app.register(
    async (team) => {
      serve(team, 'GET /', ({ message }, request) => json([message, request.mark]), {
        schema: z.object({ team: z.int() }),
      })
      team.decorateRequest('mark', '')
      team.addHook('preHandler', async (request: any) => void (request.mark = 'hooked'))
    },
    { prefix: '/teams/:team' },
  )
  expect((await app.inject('/teams/7')).json()).toEqual([{ team: 7 }, 'hooked'])
})

test('route options are passed on', async () => {
  const app = await createApp()
  const order: string[] = []
  const hook = (name) => async () => void order.push(name)
  const route = {
    config: { a: 1 },
    constraints: { host: 'a.test' },
    onSend: [hook('onSend')],
    preParsing: hook('preParsing'),
  }
  serve(
    app,
    'GET /',
    (_, config) => json(config.a),
    {},
    { route, context: (request) => (order.push('context'), request.routeOptions.config) },
  )
  expect((await app.inject('/')).statusCode).toBe(404)
  expect((await app.inject({ url: '/', headers: { host: 'a.test' } })).json()).toBe(1)
  expect(order).toEqual(['preParsing', 'context', 'onSend'])
})

test.for([redirect('/login'), { ...redirect('/login') }])(
  'a Response from context answers before the body is read',
  async (guard) => {
    const app = await createApp()
    const execute = vi.fn()
    serve(app, 'POST /', execute, {}, { context: async () => guard })
    const response = await app.inject({
      method: 'POST',
      url: '/',
      payload: '{',
      headers: { 'content-type': 'application/json' },
    })
    expect([response.statusCode, response.headers.location]).toEqual([303, '/login'])
    expect(execute).not.toHaveBeenCalled()
  },
)

test('a context may have a member named kind', async () => {
  const app = await createApp()
  serve(app, 'GET /', (_, context) => json(context), {}, { context: () => ({ kind: 'json' }) })
  expect((await app.inject('/')).json()).toEqual({ kind: 'json' })
})

test("the app's other routes are unchanged", async () => {
  const app = await createApp()
  serve(app, 'POST /endpoint', () => json(1))
  app.post('/plain', (request) => request.body)
  const post = (type, payload) =>
    app.inject({
      method: 'POST',
      url: '/plain',
      payload,
      headers: { 'content-type': type, 'sec-fetch-site': 'cross-site' },
    })
  const response = await post('text/plain', 'a')
  expect([response.body, response.headers.vary]).toEqual(['a', undefined])
  expect((await post('application/x-www-form-urlencoded', 'a=1')).statusCode).toBe(415)
})

test('raw sends through the reply, or returns a payload', async () => {
  const app = await createApp()
  const senders = [
    (reply) => reply.send(Readable.from(['a'])),
    (reply) => void reply.send('a'),
    async (reply) => reply.send('a'),
    async (_, request) => request.query.text,
  ]
  senders.forEach((send, index) => serve(app, `GET /${index}`, () => raw(send)))
  for (const index of senders.keys()) expect((await app.inject(`/${index}?text=a`)).body).toBe('a')
  expect(app.logs.filter((line) => line.level > 30)).toEqual([])
})

test('returning nothing is an error that names the endpoint', async () => {
  const app = await createApp()
  serve(app, 'GET /items/:id', async () => {})
  expect((await app.inject('/items/1')).json()).toMatchObject({
    statusCode: 500,
    code: 'INERTIA_NO_RESPONSE',
    message: expect.stringContaining('GET /items/:id returned nothing'),
  })
})

test('hooks and plain routes can send any Response, and tell an Inertia visit', async () => {
  const app = await createApp()
  app.get('/async', async (request, reply) =>
    reply.code(201).inertia(render('Page', { a: async () => request.inertia.isInertia })),
  )
  app.get('/sync', (_, reply) => void reply.inertia(redirect('/async', { flash: { a: 1 } })))
  app.get(
    '/hook',
    { onRequest: async (_, reply) => reply.inertia(render('Guard', { a: async () => 1 })) },
    () => 'unreached',
  )
  const user = visitor(app)
  await user.get('/sync')
  const response = await user.get('/async')
  expect([response.statusCode, response.headers.vary]).toEqual([201, 'X-Inertia'])
  expect(response.json()).toMatchObject({ props: { a: true }, flash: { a: 1 } })
  expect((await app.inject('/async')).body).toContain('"a":false')
  expect((await user.page('/hook')).component).toBe('Guard')
})

test('a nested scope can have options of its own', async () => {
  const app = await createApp({ share: () => ({ scope: 'root' }) })
  servePage(app, '/')
  app.register(async (admin) => {
    await admin.register(inertia, { share: () => ({ scope: 'admin' }) })
    servePage(admin, '/admin')
  })
  expect((await visitor(app).page('/')).props.scope).toBe('root')
  expect((await visitor(app).page('/admin')).props.scope).toBe('admin')
})

const session = { secret }

test.for<[string, (app) => unknown, string]>([
  ['mount without the plugin', (app) => mount(app, echo), 'Call app.register(inertia'],
  ['no session', (app) => app.register(inertia), 'Pass session: { secret }'],
  [
    'a short secret',
    (app) => app.register(inertia, { session: { secret: 'short' } }),
    'at least 32 characters',
  ],
  ['a missing secret', (app) => app.register(inertia, { session: {} }), 'at least 32 characters'],
  [
    'a duplicate route',
    (app) => mount(app.register(inertia, { session }), [echo, echo]),
    'GET /echo/:id is already declared',
  ],
  ['the plugin twice', (app) => app.register(inertia, { session }).register(inertia), 'registered twice'],
  [
    'a misspelt mount option',
    (app) => mount(app.register(inertia, { session }), echo, { contxt: 1 } as any),
    'no option "contxt"',
  ],
  ['no endpoints', (app) => mount(app, {}), 'found no endpoint'],
  ['a lower-case method', (app) => serve(app, 'get /', () => {}), 'needs one of GET'],
  ['a relative path', (app) => serve(app, 'GET a', () => {}), 'must start with a slash'],
  ['a bare shape', (app) => serve(app, 'GET /', () => {}, { schema: { a: z.int() } }), 'not a zod 4 schema'],
  ['an unknown limit', (app) => app.register(inertia, { session, limits: { size: 1 } }), 'no limit "size"'],
  [
    'a limit as text',
    (app) => app.register(inertia, { session, limits: { bodySize: '1mb' } }),
    'must be a number',
  ],
  ['a relative basePath', (app) => app.register(inertia, { session, basePath: 'app' }), 'such as "/app"'],
  [
    'a version with a line break',
    (app) => app.register(inertia, { session, version: 'a\nb' }),
    'travels in a header',
  ],
  ['no concurrency', (app) => app.register(inertia, { session, concurrency: 0 }), '1 or more'],
  ['an unknown client', (app) => app.register(inertia, { session, client: 1 }), '2 or 3'],
  ['share as an object', (app) => app.register(inertia, { session, share: {} }), 'must be a function'],
])('%s fails at start-up and says what to do', async ([, setUp, advice]) => {
  const app = bareApp()
  const start = async () => {
    setUp(app)
    await app.ready()
  }
  await expect(start()).rejects.toThrow(advice)
})

test('a context of true or false is an error, not a guard that admits everyone', async () => {
  const app = await createApp()
  mount(app, echo, { context: () => false })
  expect((await app.inject('/echo/1')).json()).toMatchObject({ statusCode: 500, code: 'INERTIA_CONTEXT' })
})
