import fastifyCookie from '@fastify/cookie'
import fastifySession from '@fastify/session'
import { createRequire } from 'node:module'
import { inertia, invalid, redirect, render } from 'inertia-endpoints'
import { describe, expect, test } from 'vitest'
import { bareApp, secret, serve, visitor } from '../support/app.js'

// Its declarations and those of @fastify/session cannot be in one program: both declare `request.session`.
const secureSession = createRequire(import.meta.url)('@fastify/secure-session')

const PLUGINS = {
  '@fastify/session': async (app, cookie: object = { secure: false }) => {
    await app.register(fastifyCookie)
    await app.register(fastifySession, { secret, cookie })
  },
  '@fastify/secure-session': (app, cookie = {}) =>
    app.register(secureSession, { key: Buffer.alloc(32, 1), cookie: { path: '/', ...cookie } }),
}

async function ownSessionApp(register, order = 'before', options = {}) {
  const app = bareApp()
  if (order === 'before') await register(app)
  await app.register(inertia, options)
  if (order === 'after') await register(app)
  serve(app, 'GET /', (_, request) => render('Page', { user: request.session.get('user') ?? null }))
  serve(app, 'POST /fail', (_, request) => invalid(request.body))
  serve(app, 'POST /flash', (_, request) => redirect('/', { flash: request.body }))
  serve(app, 'POST /sign-in', async (_, request) => {
    request.inertia.flash({ notice: 'Welcome' })
    await request.session.regenerate()
    request.session.set('user', request.body.user ?? 'ada')
    return redirect('/')
  })
  serve(app, 'POST /sign-out', async (_, { session }) => {
    await (session.destroy ? session.destroy() : session.delete())
    return redirect('/', { flash: { notice: 'Bye' }, clearHistory: true })
  })
  app.post('/plain', (request, reply) => (request.inertia.flash({ notice: 'Plain' }), reply.redirect('/')))
  if (order === 'after the endpoints of') await register(app)
  return { app, user: visitor(app) }
}

describe.each(Object.entries(PLUGINS))("the app's own %s", (_, register) => {
  describe.each(['before', 'after', 'after the endpoints of'])('registered %s the plugin', (order) => {
    test('delivers errors once', async () => {
      const { user } = await ownSessionApp(register, order)
      await user.post('/fail', { name: 'Required' })
      expect((await user.page('/')).props.errors).toEqual({ name: 'Required' })
      expect((await user.page('/')).props.errors).toEqual({})
    })

    test('keeps flash data through a sign-in and a sign-out', async () => {
      const { user } = await ownSessionApp(register, order)
      await user.post('/sign-in')
      expect(await user.page('/')).toMatchObject({ props: { user: 'ada' }, flash: { notice: 'Welcome' } })
      await user.post('/sign-out')
      expect(await user.page('/')).toMatchObject({
        props: { user: null },
        flash: { notice: 'Bye' },
        clearHistory: true,
      })
      expect(await user.page('/')).not.toHaveProperty('flash')
    })

    test('keeps flash data from a plain route', async () => {
      const { user } = await ownSessionApp(register, order)
      await user.post('/plain')
      expect((await user.page('/')).flash).toEqual({ notice: 'Plain' })
    })

    test('works with CSRF tokens', async () => {
      const { user } = await ownSessionApp(register, order, { csrf: { token: { secret } } })
      await user.get('/')
      for (const [url, name] of [
        ['/sign-in', 'ada'],
        ['/sign-out', null],
        ['/sign-in', 'ada'],
      ] as const) {
        await user.post(url, {}, { 'x-xsrf-token': user.cookies.get('XSRF-TOKEN') })
        expect((await user.page('/')).props).toEqual({ user: name, errors: {} })
      }
    })
  })

  test('beside the session option fails at start-up', async () => {
    const starting = ownSessionApp(register, 'before', { session: { secret } })
    await expect(starting).rejects.toThrow('Omit the session option')
  })
})

test('no session at all fails at start-up, saying what to add', async () => {
  const { app } = await ownSessionApp(() => {})
  await expect(app.ready()).rejects.toThrow('Pass session: { secret }')
})

test("@fastify/session's default of a Secure cookie fails loudly over plain HTTP", async () => {
  const { user } = await ownSessionApp((app) => PLUGINS['@fastify/session'](app, {}))
  expect((await user.post('/fail', { name: 'Required' })).json().code).toBe('INERTIA_INSECURE_COOKIE')
})

describe('a session in a cookie', () => {
  const register = PLUGINS['@fastify/secure-session']
  const errorsOf = (count, message) =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`field${index}`, message]))

  test('is not set by a request that changes nothing', async () => {
    const { user } = await ownSessionApp(register)
    expect((await user.get('/')).cookies).toEqual([])
    await user.post('/sign-in')
    await user.get('/')
    expect((await user.get('/')).cookies).toEqual([])
  })

  test.each([
    ['Latin', 'This value is not one that we accept', 'ada'],
    ['Japanese', 'この値は受け付けられません'.repeat(3), 'ada'],
    ['Latin, beside a large session', 'This value is not one that we accept', 'a'.repeat(2000)],
  ])('takes the first errors that fit, and says that there are more (%s)', async (_, message, name) => {
    const { user } = await ownSessionApp((app) => register(app, { signed: true }))
    await user.post('/sign-in', { user: name })
    const response = await user.post('/fail', errorsOf(150, message))
    expect(String(response.headers['set-cookie']).length).toBeLessThanOrEqual(4096)
    const { props, flash } = await user.page('/')
    const { _form, ...fields } = props.errors
    expect([props.user, flash, _form]).toEqual([
      name,
      { notice: 'Welcome' },
      'There are more errors than can be shown',
    ])
    expect(Object.keys(fields).length).toBeGreaterThan(5)
    expect(fields).toEqual(errorsOf(Object.keys(fields).length, message))
  })

  test('shortens one very long message', async () => {
    const { user } = await ownSessionApp(register)
    await user.post('/fail', { name: 'x'.repeat(10_000) })
    expect((await user.page('/')).props.errors).toEqual({ name: `${'x'.repeat(199)}…` })
  })

  test('refuses flash data that cannot fit, and keeps the user signed in', async () => {
    const { user } = await ownSessionApp(register)
    await user.post('/sign-in')
    const response = await user.post('/flash', { report: 'x'.repeat(5000) })
    expect(response.json()).toMatchObject({ statusCode: 500, code: 'INERTIA_SESSION_TOO_LARGE' })
    expect((await user.page('/')).props.user).toBe('ada')
  })
})
