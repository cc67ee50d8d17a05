import { once } from 'node:events'
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { connect } from 'node:http2'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { PassThrough } from 'node:stream'
import { text } from 'node:stream/consumers'
import { inertia, invalid, json, raw, redirect, render } from 'inertia-endpoints'
import { expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { bareApp, createApp, secret, serve, servePage, visitor } from '../support/app.js'
import { later } from '../support/props.js'

const onError = ({ status }) => render('Error', { status })

test('a hook that answers without returning the reply still stops the endpoint', async () => {
  const app = await createApp()
  const execute = vi.fn(() => json(1))
  const preHandler = async (_, reply) =>
    void reply.inertia(render('Forbidden', { a: () => later(1, 5) }, { status: 403 }))
  serve(app, 'POST /', execute, {}, { route: { preHandler } })
  expect((await app.inject({ method: 'POST', url: '/' })).statusCode).toBe(403)
  expect(execute).not.toHaveBeenCalled()
})

test('an async route that does not return the reply still sends its page', async () => {
  const app = await createApp({ session: false })
  app.get('/', async (_, reply) => void reply.inertia(render('Page')))
  expect((await app.inject('/')).body).toContain('"component":"Page"')
})

test('a status set on the reply is that of the error', async () => {
  const app = await createApp({ onError })
  const onRequest = async (_, reply) => {
    reply.code(401)
    throw new Error('Who?')
  }
  serve(app, 'GET /', () => json(1), {}, { route: { onRequest } })
  const response = await visitor(app).get('/')
  expect([response.statusCode, response.json().props.status]).toEqual([401, 401])
})

test('a 409 that cannot store its flash is a 500', async () => {
  const app = await createApp({ session: false })
  serve(app, 'GET /', () => redirect('/a#b', { flash: { a: 1 } }))
  expect((await visitor(app).get('/')).statusCode).toBe(500)
})

test('the error page has a session to read when a hook fails before it is loaded', async () => {
  const app = bareApp()
  app.addHook('onRequest', () => Promise.reject(Object.assign(new Error('Closed'), { statusCode: 503 })))
  await app.register(inertia, {
    session: { secret },
    onError,
    share: (request: any) => ({ id: request.session.id ?? 0 }),
  })
  servePage(app, '/')
  const response = await visitor(app).get('/')
  expect([response.statusCode, response.json().props.id, response.cookies]).toEqual([503, 0, []])
})

test("an error page takes an error's advice, but not the headers of another server", async () => {
  const app = await createApp({ onError })
  const headers = { 'Retry-After': '5', 'set-cookie': 'theirs=1', 'content-encoding': 'gzip' }
  serve(app, 'GET /', () => Promise.reject(Object.assign(new Error('Upstream'), { headers })))
  const sent = (await app.inject('/')).headers
  expect([sent['retry-after'], sent['set-cookie'], sent['content-encoding']]).toEqual([
    '5',
    undefined,
    undefined,
  ])
})

test("a guard's errors fail live validation, whichever field it asks about", async () => {
  const app = await createApp()
  serve(app, 'POST /', () => json(1), {}, { context: () => invalid({ _form: 'Closed' }) })
  const headers = { precognition: 'true', 'precognition-validate-only': 'email' }
  const response = await app.inject({ method: 'POST', url: '/', headers })
  expect([response.statusCode, response.json().errors]).toEqual([422, { _form: ['Closed'] }])
})

test('a version from a function is trimmed', async () => {
  const app = await createApp({ version: () => 'abc\n' })
  servePage(app, '/')
  expect((await visitor(app).page('/', { 'x-inertia-version': 'abc' })).version).toBe('abc')
})

test('a nested registration inherits the options that it does not set, and adds to shared props', async () => {
  const app = await createApp({
    csrf: { token: true },
    encryptHistory: true,
    basePath: '/app',
    share: () => ({ a: 1 }),
  })
  app.register(async (inner) => {
    await inner.register(inertia, { session: false, share: () => ({ b: 2 }) })
    servePage(inner, '/')
    serve(inner, 'POST /', () => json(1))
  })
  expect(await visitor(app).page('/')).toMatchObject({
    props: { a: 1, b: 2 },
    url: '/app/',
    encryptHistory: true,
  })
  expect((await app.inject({ method: 'POST', url: '/' })).statusCode).toBe(419)
})

test('uploads are removed after a hang-up during an async raw answer', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'uploads-'))
  vi.stubEnv('TMPDIR', folder)
  onTestFinished(() => (vi.unstubAllEnvs(), rmSync(folder, { recursive: true })))
  const app = await createApp()
  const endless = new PassThrough()
  endless.write('start')
  serve(app, 'POST /', () => raw(async (reply) => reply.send(endless)), {
    schema: z.object({ file: z.file() }),
  })

  const body = new FormData()
  body.append('file', new File([new Uint8Array(2_000_000)], 'large'))
  const hangUp = new AbortController()
  await fetch(await app.listen({ host: '127.0.0.1', port: 0 }), {
    method: 'POST',
    body,
    signal: hangUp.signal,
  })
  expect(readdirSync(folder)).toHaveLength(1)
  hangUp.abort()
  await expect.poll(() => readdirSync(folder)).toEqual([])
})

test('over HTTP/2, a body needs no length and may be empty', async () => {
  const app = await createApp({}, { http2: true } as any)
  serve(app, 'POST /', ({ message }) => json(message), { schema: z.object({ n: z.int().default(0) }) })
  const client = connect(await app.listen({ host: '127.0.0.1', port: 0 }))
  const post = async (body) => {
    const stream = client.request({ ':method': 'POST', ':path': '/', 'content-type': 'application/json' })
    await once(stream.end(body), 'response')
    return text(stream)
  }
  const answers = [await post('{"n":"5"}'), await post('')]
  client.close()
  expect(answers).toEqual(['{"n":5}', '{"n":0}'])
})
