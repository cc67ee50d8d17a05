import { defer, once, redirect } from 'inertia-endpoints'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createApp, partial, serve, servePage, visitor } from '../support/app.js'
import { pageWith, unwanted } from '../support/props.js'

const holding = (keys) => ({ 'x-inertia-except-once-props': keys })

test('a once prop is sent and listed under its key, with its expiry in milliseconds', async () => {
  const now = vi.spyOn(Date, 'now').mockReturnValue(1_000_000)
  onTestFinished(() => now.mockRestore())
  const page = await pageWith({
    a: once(() => 1),
    nested: { b: once(() => 2, { key: 'plans', expiresIn: 60 }) },
    c: once(() => 3, { expiresAt: new Date(5_000_000) }),
  })
  expect(page.props).toEqual({ a: 1, nested: { b: 2 }, c: 3, errors: {} })
  expect(page.onceProps).toEqual({
    a: { prop: 'a', expiresAt: null },
    plans: { prop: 'nested.b', expiresAt: 1_060_000 },
    c: { prop: 'c', expiresAt: 5_000_000 },
  })
})

test.for([{}, partial(undefined, 'other')])(
  'one that the client holds is only listed (%j)',
  async (headers) => {
    const props = { a: once(unwanted), b: once(defer(unwanted), { key: 'k' }), c: defer(once(unwanted)) }
    const page = await pageWith(props, { ...holding('a,k,c'), ...headers })
    expect(page.props).toEqual({ errors: {} })
    expect(Object.keys(page.onceProps)).toEqual(['a', 'k', 'c'])
    expect(page).not.toHaveProperty('deferredProps')
  },
)

test('a held prop is sent when it is fresh, or named by a partial reload', async () => {
  expect((await pageWith({ a: once(() => 1, { fresh: true }) }, holding('a'))).props.a).toBe(1)
  expect((await pageWith({ a: once(() => 1) }, { ...holding('a'), ...partial('a') })).props.a).toBe(1)
})

test('a part of a once prop is not listed as the whole', async () => {
  expect(await pageWith({ a: once(() => ({ b: 1, c: 2 })) }, partial('a.b'))).not.toHaveProperty('onceProps')
})

async function afterRedirect(options, props, headers = {}) {
  const app = await createApp()
  servePage(app, '/', props)
  serve(app, 'POST /', () => redirect('/', options))
  const user = visitor(app)
  await user.post('/', {}, headers)
  return [await user.page('/', { ...holding('a,b'), ...headers }), await user.page('/', holding('a,b'))]
}

test('a redirect can refresh some once props, for one page', async () => {
  const [first, second] = await afterRedirect({ refresh: 'a' }, { a: once(() => 1), b: once(unwanted) })
  expect([first.props, second.props]).toEqual([{ a: 1, errors: {} }, { errors: {} }])
})

test.for([{}, partial('other')])('clearing history sends every once prop again (%j)', async (headers) => {
  const [page] = await afterRedirect({ clearHistory: true }, { a: once(() => 1), b: once(() => 2) }, headers)
  expect(page.props).toEqual({ a: 1, b: 2, errors: {} })
})

test('an outdated once prop that is not sent is not listed, or the client would show the old value', async () => {
  const [page] = await afterRedirect(
    { clearHistory: true },
    { a: once(defer(unwanted)), b: once(() => undefined) },
  )
  expect(page.deferredProps).toEqual({ default: ['a'] })
  expect(page).not.toHaveProperty('onceProps')
})

test('that holds for an expired prop too, which the client keeps but does not name', async () => {
  const [page] = await afterRedirect({ clearHistory: true }, { expired: once(defer(unwanted)) })
  expect(page).not.toHaveProperty('onceProps')
})
