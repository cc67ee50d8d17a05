import { always, defer, once, optional } from 'inertia-endpoints'
import { expect, test } from 'vitest'
import { partial } from '../support/app.js'
import { pageWith, unwanted, visitWith } from '../support/props.js'

const sent = async (props, headers) => {
  const { errors, ...rest } = (await pageWith(props, headers)).props
  expect(errors).toEqual({})
  return rest
}

test('a reload is partial only for the component that it names', async () => {
  const headers = { ...partial('a'), 'x-inertia-partial-component': 'Other' }
  expect(await sent({ a: 1, b: 2, c: optional(unwanted) }, headers)).toEqual({ a: 1, b: 2 })
})

test('only and except take dotted paths, and except wins', async () => {
  const props = { auth: () => ({ user: { name: 'Ada', token: unwanted }, teams: unwanted }), other: unwanted }
  expect(await sent(props, partial('auth.user', 'auth.user.token'))).toEqual({
    auth: { user: { name: 'Ada' } },
  })
  expect(await sent(props, partial(undefined, 'other, auth.teams,auth.user'))).toEqual({ auth: {} })
  expect(await sent(props, partial('auth.user.name,other', 'auth,other'))).toEqual({})
})

test('a name does not select the props that merely begin with it', async () => {
  expect(await sent({ user: 1, users: unwanted }, partial('user'))).toEqual({ user: 1 })
})

test('a path into an array selects all of it, because the client replaces arrays', async () => {
  const rows = [{ id: 1, stats: defer(() => 5) }, { id: 2 }]
  expect((await pageWith({ rows })).deferredProps).toEqual({ default: ['rows.0.stats'] })
  expect(await sent({ rows }, partial('rows.0.stats'))).toEqual({ rows: [{ id: 1, stats: 5 }, { id: 2 }] })
})

test('an always prop is sent whatever is selected', async () => {
  expect(await sent({ a: 1, b: always(() => 2) }, partial('a', 'b'))).toEqual({ a: 1, b: 2 })
})

test('an always prop in an unselected object is sent alone, and merged into what the client holds', async () => {
  const page = await pageWith(
    { a: 1, auth: { user: { count: always(3), name: 'Ada' }, teams: unwanted } },
    partial('a'),
  )
  expect(page.props).toEqual({ a: 1, auth: { user: { count: 3 } }, errors: {} })
  expect(page.mergeProps).toEqual(['auth.user', 'auth'])
})

test('a full visit leaves out optional and deferred props, and lists the deferred by group', async () => {
  const page = await pageWith({
    a: optional(unwanted),
    b: defer(unwanted),
    nested: () => ({ c: defer(unwanted, { group: 'constructor' }), d: () => defer(unwanted) }),
  })
  expect(page.props).toEqual({ nested: {}, errors: {} })
  expect(page.deferredProps).toEqual({ default: ['b', 'nested.d'], constructor: ['nested.c'] })
})

test('a partial reload sends optional and deferred props unless it excludes them', async () => {
  const props = { a: optional(() => 1), nested: { b: defer(() => 2) }, c: defer(unwanted) }
  expect(await sent(props, partial('a,nested'))).toEqual({ a: 1, nested: { b: 2 } })
  expect(await sent(props, partial(undefined, 'c'))).toEqual({ a: 1, nested: { b: 2 } })
  expect(await pageWith(props, partial('a'))).not.toHaveProperty('deferredProps')
})

test('a rescued failure is logged and listed, and the other props arrive', async () => {
  const props = {
    thrown: defer(unwanted, { rescue: true }),
    nested: { deep: defer(async () => ({ inner: unwanted }), { rescue: true }) },
    fine: defer(() => 1, { rescue: true }),
  }
  const { page, logs } = await visitWith(props, partial('thrown,nested.deep,fine'))
  expect(page.props).toEqual({ nested: {}, fine: 1, errors: {} })
  expect(page.rescuedProps).toEqual(['thrown', 'nested.deep'])
  expect(logs.filter((line) => line.level === 50).map((line) => line.prop)).toEqual(['thrown', 'nested.deep'])
})

test('without rescue a deferred failure fails the request', async () => {
  expect((await visitWith({ a: defer(unwanted) }, partial('a'))).status).toBe(500)
})

test.for([defer(unwanted), optional(unwanted), () => once(unwanted)])(
  'a prop that may be left out cannot be an item of an array',
  async (item) => {
    expect((await pageWith({ totals: [1, item] })).message).toContain(
      'cannot be an item of an array, as at "totals.1"',
    )
  },
)
