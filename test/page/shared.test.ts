import { defer, redirect, render } from 'inertia-endpoints'
import { expect, test, vi } from 'vitest'
import { createApp, partial, serve, servePage, visitor } from '../support/app.js'
import { pageWith, unwanted } from '../support/props.js'

test('props are shared by the plugin, a mount and a hook, and the page wins', async () => {
  const app = await createApp({ share: async () => Object.freeze({ a: 'plugin', b: 'plugin', c: 'plugin' }) })
  app.addHook('preHandler', async (request) => request.inertia.share({ c: 'hook', d: 'hook' }))
  const props = Object.freeze({ d: 'page', e: 'page' })
  serve(app, 'GET /', () => render('Page', props), {}, { share: () => ({ b: 'mount', c: 'mount' }) })
  servePage(app, '/other')

  const page = await visitor(app).page('/')
  expect(page.props).toEqual({ a: 'plugin', b: 'mount', c: 'hook', d: 'page', e: 'page', errors: {} })
  expect(page.sharedProps).toEqual(['a', 'b', 'c', 'd'])
  expect((await visitor(app).page('/other')).props.b).toBe('plugin')
})

test('share is called only when a page renders', async () => {
  const share = vi.fn(() => ({}))
  const app = await createApp({ share })
  serve(app, 'POST /', () => redirect('/'))
  await visitor(app).post('/')
  expect(share).not.toHaveBeenCalled()
})

test('shared props are selected and deferred like any other', async () => {
  const share = () => ({ a: unwanted, b: defer(() => 1) })
  expect((await pageWith({}, partial('b'), { share })).props).toEqual({ b: 1, errors: {} })
})

const share = () => ({
  auth: Object.freeze({ user: { id: 1 }, roles: [1] }),
  lazy: async () => ({ a: 1 }),
  own: unwanted,
})
const props = { auth: { user: { name: 'Ada' }, roles: [2] }, lazy: { b: 2 }, own: () => 3 }

test('a page prop replaces a shared one', async () => {
  expect((await pageWith(props, {}, { share })).props).toEqual({ ...props, own: 3, errors: {} })
})

test.for([
  [{ deepMergeShared: true }, {}],
  [{}, { deepMergeShared: true }],
])('deepMergeShared merges objects, also those that functions return (%j)', async ([plugin, options]) => {
  expect((await pageWith(props, {}, { share, ...plugin }, options)).props).toEqual({
    auth: { user: { id: 1, name: 'Ada' }, roles: [2] },
    lazy: { a: 1, b: 2 },
    own: 3,
    errors: {},
  })
})
