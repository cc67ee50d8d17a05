import { invalid, json, raw, redirect, render } from 'inertia-endpoints'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { createApp, pageIn, partial, serve, servePage, visitor } from '../support/app.js'
import { unwanted } from '../support/props.js'

const waiting = { flash: { a: 1 }, clearHistory: true, preserveFragment: true }

async function setUp(plugin = {}) {
  const app = await createApp(plugin)
  servePage(app, '/')
  servePage(app, '/broken', { unwanted })
  serve(app, 'POST /save', () => redirect('/', waiting))
  serve(app, 'POST /fail', () => invalid({ name: 'Wrong' }))
  serve(app, 'GET /hop', () => redirect('/', { flash: { b: 2 } }))
  serve(app, 'GET /json', () => json(1))
  return { app, user: visitor(app) }
}

test('what waits survives redirects, other answers and a failing page, and is delivered once', async () => {
  const { user } = await setUp()
  await user.post('/save')
  await user.post('/fail')
  for (const url of ['/hop', '/json', '/broken', '/missing']) await user.get(url)
  expect(await user.page('/')).toMatchObject({
    ...waiting,
    flash: { a: 1, b: 2 },
    props: { errors: { name: 'Wrong' } },
  })
  expect(await user.page('/')).toEqual({ component: 'Page', props: { errors: {} }, url: '/', version: null })
})

test('it survives a change of version, and arrives in the HTML', async () => {
  const { user } = await setUp({ version: 'new' })
  await user.post('/save')
  expect((await user.get('/')).statusCode).toBe(409)
  expect(pageIn((await user.request({ url: '/' })).body)).toMatchObject(waiting)
})

test.for(['regenerate', 'destroy'])('it survives session.%s() in the request that set it', async (action) => {
  const { app, user } = await setUp()
  const change = async (request) => {
    request.inertia.flash({ early: 1 })
    await request.session[action]()
  }
  serve(app, 'POST /endpoint', async (_, request) => (await change(request), redirect('/', waiting)))
  serve(app, 'POST /raw', async (_, request) => (await change(request), raw((reply) => reply.redirect('/'))))
  app.post('/plain', async (request, reply) => (await change(request), reply.redirect('/')))

  await user.post('/endpoint')
  expect(await user.page('/')).toMatchObject({ ...waiting, flash: { early: 1, a: 1 } })
  for (const url of ['/raw', '/plain']) {
    await user.post(url)
    expect((await user.page('/')).flash).toEqual({ early: 1 })
  }
})

test('flash for the page of the same request needs no session', async () => {
  const app = await createApp({ session: false })
  app.addHook('onRequest', async (request) => request.inertia.flash({ a: 1, b: 1 }))
  serve(app, 'GET /', () => render('Page', {}, { flash: { b: 2 } }))
  const response = await visitor(app).get('/')
  expect([response.json().flash, response.cookies]).toEqual([{ a: 1, b: 2 }, []])
})

test('flash keeps bigints through the session, and refuses what JSON would lose', async () => {
  const { app, user } = await setUp()
  serve(app, 'POST /big', () => redirect('/', { flash: { id: 1n } }))
  serve(app, 'POST /map', () => redirect('/', { flash: { tags: new Set() } }))
  await user.post('/big')
  expect(await user.page('/')).toMatchObject({ flash: { id: { $bigint: '1' } }, preserveBigIntegers: true })
  expect((await user.post('/map')).json().message).toContain('"flash.tags"')
})

test.for([
  { purpose: 'prefetch' },
  { 'sec-purpose': 'prefetch;prerender' },
  { 'cache-control': 'no-cache' },
  partial('a'),
  { 'sec-fetch-dest': 'image' },
])('a background request with %j does not take it', async (headers) => {
  const { user } = await setUp()
  await user.post('/save')
  await user.post('/fail')
  await user.request({ method: 'HEAD', url: '/' })
  const background = await user.get('/', headers)
  expect(background.json()).toEqual({ component: 'Page', props: { errors: {} }, url: '/', version: null })
  expect(background.cookies).toEqual([])
  expect(await user.page('/')).toMatchObject({ ...waiting, props: { errors: { name: 'Wrong' } } })
})

test('a reload takes what a request with the same headers stored, and nothing else', async () => {
  const { user } = await setUp()
  await user.post('/fail', {}, partial('a'))
  await user.get('/hop', partial('b'))
  expect((await user.page('/', { ...partial('a'), 'cache-control': 'no-cache' })).props.errors).toEqual({})
  expect(await user.page('/', partial('b'))).toMatchObject({ flash: { b: 2 }, props: { errors: {} } })
  const own = await user.page('/', partial('a'))
  expect([own.props.errors, own.flash]).toEqual([{ name: 'Wrong' }, undefined])
})

test('a hard reload of the document takes it', async () => {
  const { user } = await setUp()
  await user.post('/save')
  expect(
    pageIn((await user.request({ url: '/', headers: { 'cache-control': 'no-cache' } })).body),
  ).toMatchObject(waiting)
})

test('submitted values are not stored, and at most 200 fields are', async () => {
  const { app, user } = await setUp()
  const errors = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`f${index}`, 'Wrong']))
  serve(app, 'POST /many', () => invalid(errors))
  serve(app, 'POST /secret', () => redirect('/'), { schema: z.object({ password: z.string().min(50) }) })
  app.get('/session', (request) => JSON.stringify(request.session))
  await user.post('/secret', { password: 'hunter2' })
  const stored = (await user.get('/session')).body
  expect(stored).toContain('password')
  expect(stored).not.toContain('hunter2')
  await user.post('/many')
  expect(Object.keys((await user.page('/')).props.errors)).toHaveLength(200)
})

test('a prefetch that is redirected stores no flash, but still has history cleared', async () => {
  const { app, user } = await setUp()
  serve(app, 'GET /expired', () => redirect('/', waiting))
  expect((await user.get('/hop', { purpose: 'prefetch' })).cookies).toEqual([])
  await user.get('/expired', { purpose: 'prefetch' })
  const page = await user.page('/')
  expect([page.flash, page.clearHistory]).toEqual([undefined, true])
})

test('a slow page that delivers flash does not undo a sign-out', async () => {
  const { app, user } = await setUp()
  let signedOut
  serve(app, 'POST /in', (_, request) => ((request.session.user = 'Ada'), redirect('/', waiting)))
  serve(app, 'POST /out', async (_, request) => (await request.session.destroy(), redirect('/')))
  serve(app, 'GET /slow', async () => ((signedOut = await user.post('/out')), render('Page')))
  serve(app, 'GET /who', (_, request) => json(request.session.user ?? null))
  await user.post('/in')
  const cookies = Object.fromEntries(user.cookies)
  expect((await user.get('/slow')).cookies).toEqual([])
  expect(signedOut.statusCode).toBe(303)
  expect((await app.inject({ url: '/who', cookies })).json()).toBeNull()
})

test('flash added while a page renders waits for the next one, alone', async () => {
  const { app, user } = await setUp()
  serve(app, 'GET /twice', (_, request) => {
    request.inertia.flash({ a: 1 })
    return render('Page', { late: () => request.inertia.flash({ b: 2 }) })
  })
  expect((await user.page('/twice')).flash).toEqual({ a: 1 })
  expect((await user.page('/')).flash).toEqual({ b: 2 })
})
