import { Readable } from 'node:stream'
import { defer, html, json, raw, redirect, redirectBack, render, ValidationError } from 'inertia-endpoints'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { createApp, pageIn, partial, serve, servePage, visitor } from '../support/app.js'

const onError = ({ status, error }) => render('Error', { status, message: error.message })
const throwing = (value: unknown) => () => {
  throw value
}
const failure = (members = {}) => Object.assign(new Error('Broken'), members)
const loggedErrors = (app) => app.logs.filter((line) => line.err)

/** Mounts `GET /` so that `fail` is called from one place. */
const SOURCES: Record<string, (app, fail: () => any) => void> = {
  context: (app, fail) => serve(app, 'GET /', () => render('Page'), {}, { context: fail }),
  extract: (app, fail) => serve(app, 'GET /', () => render('Page'), { extract: fail }),
  'a refinement': (app, fail) =>
    serve(app, 'GET /', () => render('Page'), { schema: z.object({}).refine(fail) }),
  validate: (app, fail) => serve(app, 'GET /', () => render('Page'), { validate: fail }),
  execute: (app, fail) => serve(app, 'GET /', fail),
  'an async execute': (app, fail) => serve(app, 'GET /', async () => fail()),
  'a prop': (app, fail) => servePage(app, '/', { nested: { value: async () => fail() } }),
  'a shared prop': (app, fail) =>
    serve(app, 'GET /', (_, request) => (request.inertia.share({ message: fail }), render('Page'))),
  share: (app, fail) => {
    let calls = 0
    serve(app, 'GET /', () => render('Page'), {}, { share: () => (calls++ === 0 ? fail() : {}) })
  },
  'the template': (app, fail) => {
    const template = ({ page, body }) => (page.component === 'Page' ? fail() : html`${body}`)
    serve(app, 'GET /', () => render('Page'), {}, { template })
  },
  raw: (app, fail) => serve(app, 'GET /', () => raw(fail)),
  'a hook': (app, fail) =>
    serve(app, 'GET /', () => render('Page'), {}, { route: { onRequest: async () => fail() } }),
  'reply.inertia': (app, fail) => app.get('/', (_, reply) => reply.inertia(render('Page', { value: fail }))),
}

describe.each(Object.entries(SOURCES))('an error from %s', (_, arrange) => {
  test('gets the error page with its status, and is logged once for its request', async () => {
    const app = await createApp({ onError })
    arrange(app, throwing(failure({ statusCode: 502 })))
    const response = await app.inject('/')
    expect(response.statusCode).toBe(502)
    expect(pageIn(response.body)).toMatchObject({ component: 'Error', props: { message: 'Broken' } })
    expect(loggedErrors(app)).toMatchObject([{ level: 50, reqId: 'req-1', err: { message: 'Broken' } }])
  })

  test("goes to Fastify's handler when onError returns nothing, and is logged once", async () => {
    const seen: unknown[] = []
    const app = await createApp({ onError: ({ status }) => void seen.push(status) })
    arrange(app, throwing(failure()))
    expect((await app.inject('/')).json()).toMatchObject({ statusCode: 500, message: 'Broken' })
    expect(seen).toEqual([500])
    expect(loggedErrors(app)).toMatchObject([{ level: 50, reqId: 'req-1', err: { message: 'Broken' } }])
  })
})

test('a visit gets the error page as an Inertia page, with shared props', async () => {
  const app = await createApp({ onError, share: () => ({ user: 'Ada' }) })
  servePage(app, '/', { late: defer(throwing(failure())) })
  const response = await visitor(app).get('/', partial('late'))
  expect([response.statusCode, response.headers['x-inertia']]).toEqual([500, 'true'])
  expect(response.json()).toMatchObject({ component: 'Error', props: { status: 500, user: 'Ada' } })
})

test.each([
  [{ statusCode: 403 }, 403, 30],
  [{ status: 410 }, 410, 30],
  [{ statusCode: 200 }, 500, 50],
  [{ statusCode: 999 }, 500, 50],
  [{ statusCode: 'teapot' }, 500, 50],
])('an error with %j is answered with %i', async (members, status, level) => {
  const app = await createApp({ onError })
  serve(app, 'GET /', throwing(failure({ ...members, headers: { 'retry-after': '5' } })))
  const response = await app.inject('/')
  expect([response.statusCode, response.headers['retry-after']]).toEqual([status, '5'])
  expect(loggedErrors(app)).toMatchObject([{ level }])
})

test('refusals of the request reach onError, and a ValidationError does not', async () => {
  const app = await createApp({ onError, limits: { bodySize: 20 } })
  serve(app, 'POST /', throwing(new ValidationError({ name: 'Taken' })))
  const user = visitor(app)
  const statusOf = async (payload, headers) => (await user.post('/', payload, headers)).json().props.status
  expect(await statusOf('{', { 'content-type': 'application/json' })).toBe(400)
  expect(await statusOf({}, { 'sec-fetch-site': 'cross-site' })).toBe(403)
  expect(await statusOf({ text: 'x'.repeat(30) }, {})).toBe(413)
  expect(await statusOf('x', { 'content-type': 'text/csv' })).toBe(415)
  expect((await user.post('/')).statusCode).toBe(303)
  expect(loggedErrors(app)).toHaveLength(4)
})

test("a mount's onError replaces the plugin's, for its endpoints only", async () => {
  const app = await createApp({ onError })
  serve(app, 'GET /api', throwing(failure()), {}, { onError: ({ status }) => json({ status }) })
  serve(app, 'GET /page', throwing(failure()))
  app.get('/plain', throwing(failure()))
  const user = visitor(app)
  const api = await user.get('/api')
  expect([api.statusCode, api.json()]).toEqual([500, { status: 500 }])
  expect((await user.page('/page')).component).toBe('Error')
  expect(await user.page('/plain')).toMatchObject({ statusCode: 500, message: 'Broken' })
})

test('onError can go back with a flash message', async () => {
  const app = await createApp({ onError: () => redirectBack({ flash: { error: 'Try again' } }) })
  servePage(app, '/form')
  serve(app, 'PUT /form', throwing(failure()))
  const user = visitor(app)
  const response = await user.visit('PUT', '/form', {}, { referer: '/form' })
  expect([response.statusCode, response.headers.location]).toEqual([303, '/form'])
  expect((await user.page('/form')).flash).toEqual({ error: 'Try again' })
})

test("the app's own error handler and onError hook see an error once, and can send a page", async () => {
  const app = await createApp()
  const seen: string[] = []
  app.addHook('onError', async (_request, _reply, error) => void seen.push(error.message))
  app.setErrorHandler((_error, _request, reply) => reply.inertia(render('Error', {}, { status: 503 })))
  serve(app, 'GET /', throwing(failure()))
  const response = await visitor(app).get('/')
  expect([response.statusCode, response.json().component, seen]).toEqual([503, 'Error', ['Broken']])
})

describe('an error page that fails', () => {
  const second = new Error('Broken too')

  test.each([
    ['in onError', throwing(second)],
    ['in a prop', () => render('Error', { value: throwing(second) })],
    ['in the template', () => render('Error', {}, { template: throwing(second) })],
    ['by not being a Response', () => 'Sorry' as any],
  ])('%s ends in a plain 500, with each error logged once', async (_, failing) => {
    const app = await createApp({ onError: failing })
    serve(app, 'GET /', throwing(failure({ statusCode: 502 })))
    const { statusCode, body, headers } = await app.inject('/')
    expect([statusCode, body]).toEqual([500, 'Internal Server Error'])
    expect(headers['content-type']).toBe('text/plain; charset=utf-8')
    expect(loggedErrors(app).map(({ msg }) => msg)).toEqual(['Broken', 'The error page failed.'])
  })

  test('with the very error that it was given logs it once', async () => {
    const app = await createApp({ onError, share: throwing(failure()) })
    servePage(app, '/')
    expect((await app.inject('/')).body).toBe('Internal Server Error')
    expect(loggedErrors(app)).toHaveLength(1)
  })

  test('ends in a plain 500 even when flash data cannot be stored', { timeout: 10_000 }, async () => {
    const flashing = ({ request }) => (request.inertia.flash({ error: 'Sorry' }), throwing(second)())
    const app = await createApp({ session: false, onError: flashing })
    serve(app, 'GET /', throwing(failure()))
    expect((await app.inject('/')).body).toBe('Internal Server Error')
  })

  test('leaves waiting flash data for the next page', async () => {
    const app = await createApp({ onError: () => render('Error', { value: throwing(second) }) })
    serve(app, 'POST /', () => redirect('/broken', { flash: { notice: 'Saved' } }))
    servePage(app, '/broken', { value: throwing(failure()) })
    servePage(app, '/')
    const user = visitor(app)
    await user.post('/')
    expect((await user.get('/broken')).statusCode).toBe(500)
    expect((await user.page('/')).flash).toEqual({ notice: 'Saved' })
  })
})

describe('a download that fails', () => {
  test('before its first byte gets an error page that is neither saved nor cached as the file', async () => {
    const app = await createApp({ onError })
    const headers = { 'content-disposition': 'attachment', 'cache-control': 'max-age=600', etag: '"1"' }
    const stream = () => new Readable({ read: throwing(failure()) })
    serve(app, 'GET /', () => raw((reply) => reply.headers(headers).type('text/csv').send(stream())))
    const response = await app.inject('/')
    expect([response.statusCode, pageIn(response.body).component]).toEqual([500, 'Error'])
    expect(response.headers).not.toHaveProperty('content-disposition')
    expect(response.headers).not.toHaveProperty('etag')
    expect(response.headers['cache-control']).toBe('private, no-cache')
  })

  test('after it has begun is cut off, and the error is logged once', { timeout: 10_000 }, async () => {
    const app = await createApp({ onError })
    serve(app, 'GET /', () => raw((reply) => (reply.raw.write('a,b\n'), throwing(failure())())))
    const origin = await app.listen({ port: 0, host: '127.0.0.1' })
    await expect(fetch(origin).then((response) => response.text())).rejects.toThrow(TypeError)
    expect(loggedErrors(app).map(({ err }) => err.message)).toEqual(['Broken'])
  })

  test('after it has ended has its error logged', async () => {
    const app = await createApp({ onError })
    serve(app, 'GET /', () => raw((reply) => (reply.send('done'), throwing(failure())())))
    expect((await app.inject('/')).body).toBe('done')
    expect(loggedErrors(app).map(({ err }) => err.message)).toEqual(['Broken'])
  })
})

describe.each([
  ['a string', 'Broken', 500, 'Broken'],
  ['an object', { message: 'Gone', status: 410 }, 410, 'Gone'],
  ['null', null, 500, 'A value that is not an Error was thrown.'],
  ['undefined', undefined, 500, 'A value that is not an Error was thrown.'],
  ['a number', 0, 500, 'A value that is not an Error was thrown.'],
])('throwing %s', (_, thrown, status, message) => {
  test.each(['context', 'execute', 'a prop', 'reply.inertia'])('from %s is an error', async (source) => {
    const handled = await createApp({ onError })
    const unhandled = await createApp()
    for (const app of [handled, unhandled]) SOURCES[source]!(app, throwing(thrown))
    expect((await visitor(handled).page('/')).props).toMatchObject({ status, message })
    expect((await unhandled.inject('/')).json()).toMatchObject({ statusCode: status, message })
    expect([loggedErrors(handled).length, loggedErrors(unhandled).length]).toEqual([1, 1])
  })
})

describe('not-found pages', () => {
  async function notFoundApp(options = {}) {
    const app = await createApp({ share: () => ({ user: 'Ada' }), ...options })
    app.setNotFoundHandler((_, reply) => reply.inertia(render('NotFound', {}, { status: 404 })))
    serve(app, 'GET /notes/:id', () => render('Page'), { schema: z.object({ id: z.int() }) })
    serve(app, 'POST /notes', () => redirect('/notes/1', { flash: { notice: 'Saved' } }))
    return { app, user: visitor(app) }
  }

  test.each(['/nowhere', '/notes/abc'])('%s gets the page, as HTML and as a visit', async (url) => {
    const { app, user } = await notFoundApp()
    const [document, visit] = [await app.inject(url), await user.get(url)]
    expect([document.statusCode, visit.statusCode]).toEqual([404, 404])
    expect(visit.json()).toMatchObject({ component: 'NotFound', url, props: { user: 'Ada' } })
    expect(pageIn(document.body)).toEqual(visit.json())
  })

  test('onError is asked first about an invalid path parameter', async () => {
    const { user } = await notFoundApp({ onError })
    expect(await user.page('/notes/abc')).toMatchObject({ component: 'Error', props: { status: 404 } })
  })

  test('a missing favicon does not take the flash message', async () => {
    const { user } = await notFoundApp()
    await user.post('/notes')
    await user.request({ url: '/favicon.ico', headers: { 'sec-fetch-dest': 'image' } })
    expect((await user.page('/notes/1')).flash).toEqual({ notice: 'Saved' })
  })
})
