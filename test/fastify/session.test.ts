import fastifyCookie from '@fastify/cookie'
import { MemoryStore } from '@fastify/session'
import { inertia, invalid, json, redirect, redirectBack, render } from 'inertia-endpoints'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { createMemoryStore } from '../../src/fastify/session/memory-store.js'
import { bareApp, createApp, INERTIA, partial, secret, serve, visitor } from '../support/app.js'

const HTTPS = { 'x-forwarded-proto': 'https' }
const POLL = { ...INERTIA, 'cache-control': 'no-cache' }
const HOUR = 60 * 60 * 1000

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

async function accountApp(session = {}, options = {}, server = {}) {
  const app = await createApp({ session: { secret, ...session }, ...options }, server)
  serve(app, 'GET /', (_, request) => render('Page', { user: request.session.get('user') ?? null }))
  serve(app, 'POST /fail', () => invalid({ name: 'Required' }))
  serve(app, 'POST /nothing', () => redirect('/'))
  serve(app, 'POST /sign-in', async (_, request) => {
    await request.session.regenerate()
    request.session.set('user', 'ada')
    return redirect('/')
  })
  serve(app, 'POST /sign-out', async (_, request) => (await request.session.destroy(), redirect('/')))
  return { app, user: visitor(app) }
}

function watchedStore() {
  const store = createMemoryStore()
  return { store, set: vi.spyOn(store, 'set'), get: vi.spyOn(store, 'get') }
}

describe('the cookie', () => {
  const attributes = {
    name: 'sessionId',
    value: expect.any(String),
    path: '/',
    httpOnly: true,
    sameSite: 'Lax',
  }

  test('is HttpOnly and SameSite=Lax, and Secure on HTTPS', async () => {
    const { app } = await accountApp({}, {}, { trustProxy: true })
    expect((await visitor(app).post('/fail')).cookies).toEqual([attributes])
    expect((await visitor(app).post('/fail', {}, HTTPS)).cookies).toEqual([{ ...attributes, secure: true }])
  })

  test('becomes Secure when a session that began over HTTP signs in over HTTPS', async () => {
    const { user } = await accountApp({}, {}, { trustProxy: true })
    await user.post('/fail')
    expect((await user.post('/sign-in', {}, HTTPS)).cookies).toEqual([{ ...attributes, secure: true }])
  })

  test('keeps the other defaults when one attribute is set', async () => {
    const { user } = await accountApp({ cookieName: 'crm', cookie: { maxAge: HOUR } })
    expect((await user.post('/fail')).cookies).toEqual([
      { ...attributes, name: 'crm', expires: expect.any(Date) },
    ])
  })

  test('is removed at sign-out, and is worth nothing afterwards', async () => {
    const { app, user } = await accountApp()
    await user.post('/sign-in')
    const cookies = Object.fromEntries(user.cookies)
    await user.post('/sign-out')
    expect(user.cookies.size).toBe(0)
    expect((await app.inject({ url: '/', cookies, headers: INERTIA })).json().props.user).toBe(null)
  })

  test('is worth nothing with another signature, even just after the real one was used', async () => {
    const { user } = await accountApp()
    await user.post('/sign-in')
    expect((await user.page('/')).props.user).toBe('ada')
    user.cookies.set('sessionId', user.cookies.get('sessionId')!.replace(/\..*/, `.${'A'.repeat(43)}`))
    expect((await user.page('/')).props.user).toBe(null)
  })

  test.each([
    [undefined, '/crm'],
    ['/crm', '/crm'],
    ['/', '/'],
  ])('under basePath /crm, with cookie.path %s, has the path %s', async (path, expected) => {
    const { user } = await accountApp({ cookie: path && { path } }, { basePath: '/crm' })
    expect((await user.post('/sign-in')).cookies).toMatchObject([{ path: expected }])
    expect((await user.page('/')).props.user).toBe('ada')
    expect((await user.post('/sign-out')).cookies).toMatchObject([{ value: '', path: expected }])
  })
})

describe('a request that changes nothing', () => {
  test('starts no session for an anonymous visitor', async () => {
    const { store, set, get } = watchedStore()
    const { user } = await accountApp({ store })
    await user.request({ url: '/' })
    await user.get('/')
    await user.get('/nowhere')
    await user.post('/nothing')
    await user.post('/fail', {}, { precognition: 'true' })
    await user.request({ method: 'POST', url: '/fail' })
    expect([user.cookies.size, set.mock.calls, get.mock.calls]).toEqual([0, [], []])
  })

  test.each([{}, { maxAge: HOUR }])('writes nothing for a known one (cookie: %j)', async (cookie) => {
    const { store, set } = watchedStore()
    const { user } = await accountApp({ store, cookie })
    await user.post('/sign-in')
    set.mockClear()
    const responses = [await user.get('/'), await user.get('/', partial('user')), await user.post('/nothing')]
    expect(responses.flatMap(({ cookies }) => cookies)).toEqual([])
    expect(set).not.toHaveBeenCalled()
  })

  test('cannot overwrite what was stored while it ran', async () => {
    const { app, user } = await accountApp()
    let finish
    serve(app, 'GET /slow', () => new Promise((resolve) => (finish = () => resolve(render('Page')))))
    await user.post('/sign-in')
    const poll = user.get('/slow', POLL)
    await expect.poll(() => finish).toBeDefined()
    await user.post('/fail')
    finish()
    await poll
    expect((await user.page('/')).props).toEqual({ user: 'ada', errors: { name: 'Required' } })
  })

  test.each([{}, { cookiePrefix: 's:' }, { rolling: true }])(
    'with the cookie from before a sign-in does not clear the new one (%j)',
    async (options) => {
      const { app, user } = await accountApp(options)
      await user.post('/fail')
      const cookies = Object.fromEntries(user.cookies)
      await user.post('/sign-in')
      const poll = await app.inject({ url: '/', cookies, headers: POLL })
      expect([poll.statusCode, poll.cookies]).toEqual([200, []])
    },
  )
})

describe('a hook that answers before the session is loaded', () => {
  async function answered(answer) {
    const app = bareApp()
    await app.register(fastifyCookie)
    app.addHook('onRequest', (_, reply, _done) => void answer(reply))
    await app.register(inertia, { session: { secret } })
    serve(app, 'GET /', () => render('Page'))
    return app.inject({ url: '/', cookies: { sessionId: 'held' } })
  }

  test('leaves the cookie alone', async () => {
    const response = await answered((reply) => reply.send('early'))
    expect([response.body, response.cookies]).toEqual(['early', []])
  })

  test('cannot store flash data in place of the session, and is told so', async () => {
    const response = await answered((reply) => reply.inertia(redirect('/', { flash: { notice: 'Early' } })))
    expect([response.json().code, response.cookies]).toEqual(['INERTIA_TOO_EARLY', []])
  })
})

describe('secrets', () => {
  const next = 'the next secret, also 32 characters long'

  test.each([['short'], [undefined], [''], [[]], [[secret, 'short']]])(
    '%j fails at start-up',
    async (bad: any) => {
      await expect(bareApp().register(inertia, { session: { secret: bad } })).rejects.toMatchObject({
        code: 'INERTIA_SECRET',
        message: expect.stringContaining('at least 32 characters'),
      })
    },
  )

  async function afterRotation(options = {}) {
    const store = createMemoryStore()
    const before = await accountApp({ store, ...options })
    await before.user.post('/sign-in')
    const during = await accountApp({ store, secret: [next, secret], ...options })
    during.user.cookies.set('sessionId', before.user.cookies.get('sessionId')!)
    const after = await accountApp({ store, secret: next, ...options })
    async function userWithoutOldSecret() {
      after.user.cookies.set('sessionId', during.user.cookies.get('sessionId')!)
      return (await after.user.page('/')).props.user
    }
    return { user: during.user, userWithoutOldSecret }
  }

  test('an older one still opens a session, whose next write is signed with the first', async () => {
    const { user, userWithoutOldSecret } = await afterRotation()
    const read = await user.get('/')
    expect([read.json().props.user, read.cookies]).toEqual(['ada', []])
    expect(await userWithoutOldSecret()).toBe(null)
    await user.post('/fail')
    expect(await userWithoutOldSecret()).toBe('ada')
  })

  test('a rolling session goes on rolling through a rotation', async () => {
    const { user, userWithoutOldSecret } = await afterRotation({ rolling: true })
    await user.get('/')
    expect(await userWithoutOldSecret()).toBe('ada')
  })
})

describe('the memory store', () => {
  function opened() {
    const store = createMemoryStore()
    const save = (id, data, cookie = {}) => {
      let failure
      store.set(id, { cookie, ...data }, (error) => (failure = error))
      return failure
    }
    const has = (id) => {
      let found
      store.get(id, (_, session) => (found = session))
      return found !== null
    }
    return { save, has }
  }

  test('holds 20,000 sessions, and drops the one unused for longest', () => {
    const { save, has } = opened()
    for (let id = 0; id < 20_000; id++) save(`${id}`, { user: id })
    has('0')
    save('one more', { user: 'ada' })
    expect(['0', '1', '2', 'one more'].map(has)).toEqual([true, false, true, true])
  })

  test('is bounded in size, and refuses a session that could never fit', () => {
    const { save, has } = opened()
    const text = 'x'.repeat(12 * 1024 * 1024)
    for (const id of ['a', 'b', 'c']) save(id, { text })
    expect(['a', 'b', 'c'].map(has)).toEqual([false, true, true])
    expect(save('d', { text: text.repeat(3) })).toMatchObject({ code: 'INERTIA_SESSION_TOO_LARGE' })
  })

  test('forgets a session after a day unused, or after its own maxAge', () => {
    const now = vi.spyOn(performance, 'now').mockReturnValue(HOUR)
    const { save, has } = opened()
    save('idle', { user: 1 })
    save('active', { user: 2 })
    save('short', { user: 3 }, { originalMaxAge: HOUR })
    now.mockReturnValue(20 * HOUR)
    expect(['active', 'short'].map(has)).toEqual([true, false])
    now.mockReturnValue(26 * HOUR)
    expect(['active', 'idle'].map(has)).toEqual([true, false])
  })

  test('signs nobody out when anonymous forms fail by the thousand', () => {
    const { save, has } = opened()
    save('signed in', { user: 'ada' })
    for (let id = 0; id < 25_000; id++) save(`${id}`, { inertia: { v: 1, pending: [] } })
    expect(['signed in', '0', '24999'].map(has)).toEqual([true, false, true])
  })

  test('gives the latest state of a session that the app fills and empties', async () => {
    const { app, user } = await accountApp()
    serve(app, 'POST /set', (_, request) => (request.session.set('user', request.body.user), json(null)))
    await user.post('/fail')
    for (const name of ['ada', undefined, 'grace']) {
      await user.post('/set', { user: name })
      expect((await user.page('/')).props.user).toBe(name ?? null)
    }
  })

  test.each([
    ['production', {}, 1],
    ['production', { store: new MemoryStore() }, 0],
    ['development', {}, 0],
  ])('warns only in production, once, naming the alternative (%#)', async (mode, session, count) => {
    vi.stubEnv('NODE_ENV', mode)
    const { app, user } = await accountApp(session)
    await user.post('/fail')
    await user.post('/sign-in')
    const warnings = app.logs.filter(({ level }) => level >= 40).map(({ msg }) => msg)
    expect(warnings).toEqual(Array(count).fill(expect.stringContaining('connect-redis')))
  })
})

describe('what cannot be stored fails loudly', () => {
  test('with session: false', async () => {
    const { user } = await accountApp({}, { session: false })
    expect((await user.post('/fail')).json()).toMatchObject({
      statusCode: 500,
      code: 'INERTIA_NO_SESSION',
      message: expect.stringMatching(/^POST \/fail .* session: false/),
    })
  })

  test("outside the cookie's path", async () => {
    const { user } = await accountApp({ cookie: { path: '/admin' } })
    expect((await user.post('/fail')).json().message).toContain("its cookie's path covers this URL")
  })

  test.each(['/fail', '/sign-in'])('with a Secure cookie behind an untrusted proxy (%s)', async (url) => {
    const { user } = await accountApp({ cookie: { secure: true } })
    const response = await user.post(url, {}, HTTPS)
    expect([response.statusCode, response.headers.location]).toEqual([500, undefined])
    expect(response.json().message).toContain('trustProxy')
    expect((await user.get('/', HTTPS)).statusCode).toBe(200)
  })

  const FAULTS = {
    'reports an error': [(...args) => args.at(-1)(new Error('disk full')), 'disk full'],
    throws: [() => JSON.parse(''), 'JSON'],
    rejects: [() => Promise.reject(new Error('refused')), 'refused'],
    'never answers': [() => {}, 'no answer within 20 ms'],
  } as const

  describe.each(Object.entries(FAULTS))('with a store that %s', (_, [fault, cause]) => {
    test.each([
      ['set', 'save'],
      ['get', 'read'],
    ] as const)('on %s: 503 with the cause, logged once', async (method, action) => {
      const watched = watchedStore()
      const { app, user } = await accountApp({ store: watched.store, storeTimeout: 20 })
      await user.post('/sign-in')
      watched[method].mockClear().mockImplementation(fault)
      const response = await user.post('/fail')
      expect([response.statusCode, response.headers.location]).toEqual([503, undefined])
      expect(response.json().message).toMatch(new RegExp(`could not ${action} the session: .*${cause}`))
      expect(watched[method]).toHaveBeenCalledOnce()
      expect(app.logs.filter(({ err }) => err)).toHaveLength(1)
    })
  })

  test.each(['get', 'set'] as const)(
    'as an error page, shared props and all, when %s fails',
    async (method) => {
      const watched = watchedStore()
      const share = (request) => ({ theme: request.session.get('theme') ?? 'light' })
      const { user } = await accountApp({ store: watched.store }, { share, onError: () => render('Error') })
      await user.post('/sign-in')
      watched[method].mockImplementation(FAULTS['reports an error'][0])
      const response = await user.post('/fail')
      expect([response.statusCode, response.json().component]).toEqual([503, 'Error'])
    },
  )

  test('and one failed read costs the user neither session nor CSRF token', async () => {
    const { store, get } = watchedStore()
    const onError = () => redirectBack({ flash: { error: 'Try again' } })
    const { user } = await accountApp({ store }, { onError, csrf: { token: true } })
    const submit = (url) => user.post(url, {}, { 'x-xsrf-token': user.cookies.get('XSRF-TOKEN') })
    await user.get('/')
    await submit('/sign-in')
    get.mockImplementationOnce(FAULTS['reports an error'][0])
    expect((await submit('/nothing')).cookies).toEqual([])
    await submit('/nothing')
    expect((await user.page('/')).props).toEqual({ user: 'ada', errors: {} })
  })

  test.each([0, -1, Number.NaN, Infinity, '2000'])(
    'storeTimeout: %s fails at start-up',
    async (storeTimeout) => {
      await expect(accountApp({ store: new MemoryStore(), storeTimeout })).rejects.toThrow(
        'session.storeTimeout',
      )
    },
  )
})
