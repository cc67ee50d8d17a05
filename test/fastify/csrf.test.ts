import { once } from 'node:events'
import { request as httpRequest } from 'node:http'
import { defineEndpoint, inertia, json, mount, redirect, redirectBack, render } from 'inertia-endpoints'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { bareApp, createApp, INERTIA, multipart, secret, serve, servePage, visitor } from '../support/app.js'

const CROSS_SITE = { 'sec-fetch-site': 'cross-site', origin: 'https://other.example' }
const FORM = { accept: 'text/html', 'content-type': 'application/x-www-form-urlencoded' }
const EXPIRED = { _form: 'The page expired. Please try again.' }

async function notesApp(options = {}, server = {}) {
  const app = await createApp(options, server)
  const ran: string[] = []
  const context = (request) => (ran.push('context'), request)
  const schema = z.strictObject({ text: z.string().optional() })
  servePage(app, '/')
  for (const method of ['POST', 'PUT', 'PATCH', 'DELETE'])
    serve(app, `${method} /notes`, () => (ran.push('execute'), json('saved')), { schema }, { context })
  serve(app, 'GET /token', (_, request) => json(request.inertia.csrfToken()))
  serve(app, 'POST /sign-in', async (_, request) => {
    await request.session.regenerate()
    request.session.set('user', 'ada')
    return redirect('/')
  })
  serve(app, 'POST /sign-out', async (_, request) => {
    await request.session.destroy()
    return redirect('/', { flash: { notice: 'Bye' } })
  })
  const user = visitor(app)
  const token = () => user.cookies.get('XSRF-TOKEN')!
  const submit = (url: string, sent = token()) => user.post(url, {}, { 'x-xsrf-token': sent })
  return { app, ran, user, token, submit }
}

/** The status of a POST that announces a body and never sends it. */
async function statusWithoutBody(app, headers) {
  const origin = await app.listen({ port: 0, host: '127.0.0.1' })
  const request = httpRequest(`${origin}/notes`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', 'content-length': 1000, ...headers },
  })
  request.on('error', () => {}).flushHeaders()
  const [response] = await once(request, 'response')
  request.destroy()
  return response.statusCode
}

describe('by origin', () => {
  test.each([
    [{}, 200],
    [{ 'sec-fetch-site': 'same-origin' }, 200],
    [{ 'sec-fetch-site': 'none' }, 200],
    [{ 'sec-fetch-site': 'same-origin', origin: 'null' }, 200],
    [{ origin: 'http://app.example' }, 200],
    [{ origin: 'https://app.example' }, 200],
    [{ origin: 'https://app.example', host: 'APP.example:443' }, 200],
    [{ 'sec-fetch-site': 'cross-site', origin: 'https://admin.example' }, 200],
    [{ origin: 'https://admin.example' }, 200],
    [{ 'sec-fetch-site': 'cross-site' }, 403],
    [{ 'sec-fetch-site': 'same-site', origin: 'https://blog.app.example' }, 403],
    [{ 'sec-fetch-site': 'cross-site', origin: 'http://app.example' }, 403],
    [{ 'sec-fetch-site': 'something-new' }, 403],
    [{ origin: 'null' }, 403],
    [{ origin: '' }, 403],
    [{ origin: 'http://app.example:8080' }, 403],
    [{ origin: 'http://app.example.other.example' }, 403],
    [{ origin: 'http://admin.example' }, 403],
    [{ origin: 'https://other.example', 'x-forwarded-host': 'other.example' }, 403],
  ])('a POST with %j gets %i', async (headers, status) => {
    const { user, ran } = await notesApp({ csrf: { trustedOrigins: ['https://Admin.example:443/'] } })
    expect((await user.post('/notes', {}, { host: 'app.example', ...headers })).statusCode).toBe(status)
    expect(ran).toEqual(status === 200 ? ['context', 'execute'] : [])
  })

  test('every unsafe method is refused by default, with the reason, and reading is not', async () => {
    const { user } = await notesApp()
    for (const method of ['POST', 'PUT', 'PATCH', 'DELETE']) {
      expect((await user.visit(method, '/notes', {}, CROSS_SITE)).json()).toMatchObject({
        statusCode: 403,
        code: 'INERTIA_CSRF',
        message: expect.stringContaining('csrf.trustedOrigins'),
      })
    }
    expect((await user.get('/', CROSS_SITE)).statusCode).toBe(200)
    expect((await user.visit('HEAD', '/', undefined, CROSS_SITE)).statusCode).toBe(200)
  })

  test('live validation from another origin is refused', async () => {
    const { user } = await notesApp()
    expect((await user.post('/notes', {}, { ...CROSS_SITE, precognition: 'true' })).statusCode).toBe(403)
  })

  test('the refusal does not wait for the body', async () => {
    const { app } = await notesApp()
    expect(await statusWithoutBody(app, CROSS_SITE)).toBe(403)
  })

  test('a trusted proxy names the host', async () => {
    const { user } = await notesApp({}, { trustProxy: true })
    const headers = { 'x-forwarded-host': 'app.example', origin: 'https://app.example' }
    expect((await user.post('/notes', {}, headers)).statusCode).toBe(200)
  })

  test('csrf: false turns it off, and plain routes are never checked', async () => {
    const off = await notesApp({ csrf: false })
    expect((await off.user.post('/notes', {}, CROSS_SITE)).statusCode).toBe(200)
    const { app, user } = await notesApp()
    app.post('/plain', () => 'ok')
    expect((await user.post('/plain', {}, CROSS_SITE)).body).toBe('ok')
  })

  test('a refused request, which comes without the cookies, cannot replace them', async () => {
    const onError = () => redirectBack({ flash: { error: 'Refused' } })
    const { user } = await notesApp({ csrf: { token: true }, onError })
    const response = await user.post('/notes', {}, CROSS_SITE)
    expect([response.statusCode, response.cookies]).toEqual([303, []])
  })

  test.each(['admin.example', '*', 'https://*.example', 'https://admin.example/forms', 'null'])(
    'the trusted origin %j fails at start-up',
    async (origin) => {
      await expect(createApp({ csrf: { trustedOrigins: [origin] } })).rejects.toThrow('takes origins such as')
    },
  )
})

describe('exemptions', () => {
  const endpoint = (method, csrf?) =>
    defineEndpoint({ meta: { method, path: '/hook', csrf }, execute: () => json(method) })

  test('meta.csrf: false needs neither origin nor token, and exempts only its endpoint', async () => {
    const app = await createApp({ csrf: { token: true } })
    mount(app, [endpoint('POST', false), endpoint('PUT')])
    expect((await visitor(app).post('/hook', {}, CROSS_SITE)).json()).toBe('POST')
    expect((await visitor(app).visit('PUT', '/hook', {}, CROSS_SITE)).statusCode).toBe(403)
  })

  test.each([
    ['alone', [endpoint('DELETE')]],
    ['beside an exempt POST', [endpoint('POST', false), endpoint('DELETE')]],
    ['beside an exempt PUT', [endpoint('PUT', false), endpoint('DELETE')]],
  ])('methodOverride opens no way round the check of a DELETE %s', async (_, endpoints) => {
    const app = await createApp()
    mount(app, endpoints, { methodOverride: true })
    const user = visitor(app)
    expect((await user.post('/hook', { _method: 'DELETE' }, CROSS_SITE)).statusCode).toBe(403)
    expect((await user.post('/hook?_method=DELETE', {}, CROSS_SITE)).statusCode).toBe(403)
    expect((await user.post('/hook', { _method: 'DELETE' })).json()).toBe('DELETE')
    expect((await user.get('/hook?_method=DELETE')).statusCode).toBe(404)
  })

  test('an overridden method needs the token too', async () => {
    const app = await createApp({ csrf: { token: true } })
    mount(app, endpoint('DELETE'), { methodOverride: true })
    const user = visitor(app)
    const post = (payload) => user.request({ method: 'POST', url: '/hook', payload })
    expect((await post({ _method: 'DELETE' })).statusCode).toBe(419)
    expect((await post({ _method: 'DELETE', _token: user.cookies.get('XSRF-TOKEN') })).json()).toBe('DELETE')
  })
})

describe('by token', () => {
  const csrf = { token: true }

  test('a page sets a cookie that scripts can read, once, and starts no session', async () => {
    const { user, submit } = await notesApp({ csrf })
    expect((await user.request({ url: '/' })).cookies).toEqual([
      { name: 'XSRF-TOKEN', value: expect.any(String), path: '/', sameSite: 'Lax' },
    ])
    expect((await user.get('/')).cookies).toEqual([])
    expect((await submit('/notes')).json()).toBe('saved')
  })

  test('signing in, out and in again works with no full page load', async () => {
    const { user, token, submit } = await notesApp({ csrf })
    await user.get('/')
    const tokens = new Set([token()])
    for (const url of ['/sign-in', '/sign-out', '/sign-in']) {
      await submit(url)
      tokens.add(token())
      expect((await user.page('/')).props.errors).toEqual({})
      expect((await submit('/notes')).json()).toBe('saved')
    }
    expect(tokens.size).toBe(4)
  })

  test('a stale token sends a visit back with an error and a cookie that works', async () => {
    const { user, token, submit, ran } = await notesApp({ csrf })
    await user.get('/')
    const before = token()
    await submit('/sign-in')
    user.cookies.set('XSRF-TOKEN', before)

    const response = await user.post('/notes', {}, { 'x-xsrf-token': before, referer: '/?tab=2' })
    expect([response.statusCode, response.headers.location, ran]).toEqual([303, '/?tab=2', []])
    expect(token()).not.toBe(before)
    expect((await user.page('/')).props.errors).toEqual(EXPIRED)
    expect((await submit('/notes')).json()).toBe('saved')
  })

  test('the token of one signed-in user is no good to another', async () => {
    const { app, user, token, submit } = await notesApp({ csrf })
    await user.get('/')
    await submit('/sign-in')
    const other = visitor(app)
    await other.get('/')
    await other.post('/sign-in', {}, { 'x-xsrf-token': other.cookies.get('XSRF-TOKEN') })
    other.cookies.set('XSRF-TOKEN', token())
    const response = await other.request({ method: 'POST', url: '/notes', payload: { _token: token() } })
    expect(response.statusCode).toBe(419)
  })

  test('a form that fails starts a session without making the token stale', async () => {
    const { user, token } = await notesApp({ csrf })
    await user.get('/')
    const response = await user.post('/notes', { text: [{}] }, { 'x-xsrf-token': token() })
    expect(response.cookies.map(({ name }) => name)).toEqual(['sessionId'])
  })

  test.each([
    ['a JSON caller', {}],
    ['useHttp', { 'x-requested-with': 'XMLHttpRequest' }],
    ['live validation', { ...INERTIA, precognition: 'true' }],
  ])('%s gets 419 and a cookie that works', async (_, headers) => {
    const { user, submit } = await notesApp({ csrf })
    const response = await user.request({ method: 'POST', url: '/notes', headers })
    expect(response.json()).toMatchObject({ statusCode: 419, code: 'INERTIA_CSRF_TOKEN' })
    expect((await submit('/notes')).json()).toBe('saved')
  })

  test('a token that is mangled, unsigned or not the one in the cookie is refused', async () => {
    const { app, user, token, ran } = await notesApp({ csrf })
    await user.get('/')
    const good = token()
    const another = (await app.inject('/token')).json()
    const flipped = good.slice(0, 15) + (good[15] === 'A' ? 'B' : 'A') + good.slice(16)
    const same = ['', 'x', 'v1.', 'v1.a.b', good.slice(0, -4), flipped, good.replace('v1', 'v2')]
    for (const [cookie, sent] of [...same.map((each) => [each, each]), [good, another], ['%E0', good]]) {
      const headers = { cookie: `XSRF-TOKEN=${cookie}`, 'x-xsrf-token': sent }
      expect((await app.inject({ method: 'POST', url: '/notes', headers })).statusCode).toBe(419)
    }
    expect(ran).toEqual([])
  })

  test('_token works in each encoding, and stays out of the message', async () => {
    const { user, token } = await notesApp({ csrf })
    const _token = (await user.get('/token')).json()
    expect(_token).toBe(token())
    for (const body of [
      { payload: { _token } },
      { payload: `_token=${_token}`, headers: FORM },
      await multipart([['_token', _token]]),
    ]) {
      expect((await user.request({ method: 'POST', url: '/notes', ...body })).json()).toBe('saved')
    }
    const inQuery = await user.request({ method: 'POST', url: `/notes?_token=${_token}`, payload: {} })
    expect(inQuery.statusCode).toBe(419)
  })

  test('a plain HTML form with a stale _token goes back with the error', async () => {
    const { user, ran } = await notesApp({ csrf })
    const response = await user.request({ method: 'POST', url: '/notes', payload: '_token=x', headers: FORM })
    expect([response.statusCode, ran]).toEqual([303, ['context']])
    expect((await user.page('/')).props.errors).toEqual(EXPIRED)
  })

  test('a wrong header is refused without waiting for the body', async () => {
    const { app } = await notesApp({ csrf })
    expect(await statusWithoutBody(app, { 'x-xsrf-token': 'stale' })).toBe(419)
  })

  test('an endpoint with extract takes the token in the header only', async () => {
    const { app, user, token, submit } = await notesApp({ csrf })
    serve(app, 'POST /bytes', () => json('saved'), { extract: () => ({}) })
    await user.get('/')
    const response = await user.request({ method: 'POST', url: '/bytes', payload: { _token: token() } })
    expect(response.statusCode).toBe(419)
    expect((await submit('/bytes')).json()).toBe('saved')
  })

  test('a good token does not excuse another origin', async () => {
    const { user, token } = await notesApp({ csrf })
    await user.get('/')
    expect((await user.post('/notes', {}, { ...CROSS_SITE, 'x-xsrf-token': token() })).statusCode).toBe(403)
  })

  test('a poll that set out before a sign-in does not replace the new token', async () => {
    const { app, user, submit } = await notesApp({ csrf })
    await user.get('/')
    await submit('/sign-in')
    const cookies = Object.fromEntries(user.cookies)
    await submit('/sign-in')
    const poll = await app.inject({ url: '/', cookies, headers: { ...INERTIA, 'cache-control': 'no-cache' } })
    expect([poll.statusCode, poll.cookies]).toEqual([200, []])
  })

  test('the token does not give away the session id, whatever the signer', async () => {
    const signer = {
      sign: (value) => Buffer.from(value).toString('hex'),
      unsign: (hex) => ({ valid: true, renew: false, value: Buffer.from(hex, 'hex').toString() }),
    }
    const { user, token, submit } = await notesApp({ csrf, session: { secret: signer } })
    await user.get('/')
    await submit('/sign-in')
    expect((await submit('/notes')).json()).toBe('saved')
    const decoded = Buffer.from(token().split('.').at(-1)!, 'base64url').toString()
    expect(decoded).not.toContain(user.cookies.get('sessionId'))
  })

  test('a page from a plain route sets the cookie too', async () => {
    const { app, user, submit } = await notesApp({ csrf })
    app.get('/plain', (_, reply) => reply.inertia(render('Page')))
    await user.get('/plain')
    expect((await submit('/notes')).json()).toBe('saved')
  })

  test('without a session it needs a secret of its own, and a stale visit gets 419', async () => {
    await expect(bareApp().register(inertia, { session: false, csrf })).rejects.toThrow('need a secret')
    await expect(createApp({ csrf: { token: { secret: 'short' } } })).rejects.toThrow('csrf.token.secret')
    const { submit } = await notesApp({ session: false, csrf: { token: { secret } } })
    expect((await submit('/notes', 'stale')).statusCode).toBe(419)
    expect((await submit('/notes')).json()).toBe('saved')
  })

  test('csrfToken() says which option it needs', async () => {
    const { user } = await notesApp()
    expect((await user.get('/token')).json().message).toContain('csrf: { token: true }')
  })
})
