import { stripVTControlCharacters } from 'node:util'
import { defer, externalLocation, invalid, json, redirect, redirectBack, render } from 'inertia-endpoints'
import { type InertiaMatchers, matchers, resolveProps, testClient } from 'inertia-endpoints/testing'
import { describe, expect, test } from 'vitest'
import { createApp, INERTIA, serve } from '../support/app.js'

declare module 'vitest' {
  interface Matchers<T> extends InertiaMatchers<void, T> {}
}
expect.extend(matchers)

const user = { name: 'Ada', roles: ['admin'], boss: null }
const response = render(
  'Users/Show',
  { user, count: () => 2, posts: defer(() => []), stats: defer(() => 1, { group: 'slow' }) },
  { flash: { notice: 'Hi', level: 1 }, viewData: { title: 'Ada' } },
)

async function site() {
  const app = await createApp({ version: 'v1' })
  serve(app, 'GET /user', () => response)
  serve(app, 'POST /ok', () => redirect('/user'))
  serve(app, 'POST /bad', () => invalid({ name: 'Required', 'phones.0': 'Bad' }))
  serve(app, 'GET /boom', () => Promise.reject(new Error('Disk full')))
  app.get('/', () => 'Plain text')
  return { app, client: testClient(app) }
}

function messageOf(assertion: () => void) {
  try {
    assertion()
  } catch (error: any) {
    return stripVTControlCharacters(error.message)
  }
  return 'It passed.'
}

/** Checks a matcher both ways: as it is, and under `.not`. */
function check(received, name: string, args: unknown[], passes: boolean) {
  const [holds, fails] = passes
    ? [expect(received), expect(received).not]
    : [expect(received).not, expect(received)]
  holds[name](...args)
  expect(messageOf(() => fails[name](...args))).toMatch(
    passes ? /^Expected .* not to /s : /^Expected (?!.* not to )/s,
  )
}

const subjects = {
  'a visit': async () => (await site()).client.get('/user'),
  'a Response': async () => response,
  'resolved props': () => resolveProps(response),
  'a page object': async () => (await (await site()).client.get('/user')).page,
  'an injected request': async () => (await site()).app.inject('/user'),
}

describe.each(Object.keys(subjects))('on %s', (kind) => {
  test('each matcher tells right from wrong', async () => {
    const received = await subjects[kind]()
    const cases: Array<[string, unknown[], boolean]> = [
      ['toBeInertiaResponse', [], true],
      ['toRenderComponent', ['Users/Show'], true],
      ['toRenderComponent', [/^Users/], true],
      ['toRenderComponent', ['Users'], false],
      ['toHaveProps', [{ count: 2, 'user.roles.0': 'admin' }], true],
      ['toHaveProps', [{ user: expect.objectContaining({ name: 'Ada' }) }], true],
      ['toHaveProps', [{ user: { name: 'Ada' } }], false],
      ['toHaveProps', [{ posts: expect.anything() }], false],
      ['toHaveExactProps', [{ user, count: 2 }], true],
      ['toHaveExactProps', [{ user }], false],
      ['toHaveProp', ['user.boss'], true],
      ['toHaveProp', ['user.password'], false],
      ['toHaveProp', ['user.constructor'], false],
      ['toHaveProp', ['user.name', 'Ada'], true],
      ['toHaveProp', ['user.name', undefined], false],
      ['toHaveErrors', [], false],
      ['toHaveFlash', [], true],
      ['toHaveFlash', [{ notice: 'Hi' }], true],
      ['toHaveFlash', [{ notice: 'Bye' }], false],
      ['toHaveDeferredProps', [], true],
      ['toHaveDeferredProps', [['posts', 'stats']], true],
      ['toHaveDeferredProps', ['stats', 'slow'], true],
      ['toHaveDeferredProps', ['posts', 'slow'], false],
      ['toHaveDeferredProps', [['posts', 'count']], false],
    ]
    for (const [name, args, passes] of cases) check(received, name, args, passes)
  })
})

test('view data, the URL and the version are matched', async () => {
  const result = await (await site()).client.get('/user?a=1')
  for (const received of [result, response]) {
    check(received, 'toHaveViewData', [{ title: 'Ada' }], true)
    check(received, 'toHaveViewData', [{ title: 'Bob' }], false)
  }
  check(render('Page'), 'toHaveViewData', [], false)
  check(result, 'toHaveUrl', ['/user?a=1'], true)
  check(result, 'toHaveUrl', ['/user'], false)
  check(result, 'toHaveVersion', ['v1'], true)
  check(result, 'toHaveVersion', [null], false)
})

test('errors are matched exactly, on a page, a 422 and a Response', async () => {
  const { client } = await site()
  await client.get('/user')
  const errors = { name: 'Required', 'phones.0': 'Bad' }
  const page = await client.post('/bad')
  for (const received of [page, await client.post('/bad', {}, { as: 'json' }), invalid(errors)]) {
    check(received, 'toHaveErrors', [], true)
    check(received, 'toHaveErrors', [errors], true)
    check(received, 'toHaveErrors', [['phones.0', 'name']], true)
    check(received, 'toHaveErrors', [['name']], false)
    check(received, 'toHaveErrors', [{ name: 'Required' }], false)
  }
  check(page, 'toHaveProp', ['errors.phones.0', 'Bad'], true)
  check(await client.validate('/ok'), 'toHaveErrors', [], false)
})

test('a redirect target is matched, followed or not', async () => {
  const { app, client } = await site()
  const redirected = [
    await client.post('/ok'),
    await client.post('/ok', {}, { followRedirects: false }),
    await app.inject({ method: 'POST', url: '/ok', headers: INERTIA }),
    redirect('/user'),
    externalLocation('/user'),
  ]
  for (const received of redirected) {
    check(received, 'toRedirectTo', ['/user'], true)
    check(received, 'toRedirectTo', ['/'], false)
  }
  check(await client.get('/user'), 'toRedirectTo', ['/user'], false)
  check(json({}), 'toBeInertiaResponse', [], false)
  check(await client.get('/'), 'toBeInertiaResponse', [], false)
})

test('a negated matcher does not pass on an answer that cannot tell', async () => {
  const { client } = await site()
  const lost = await client.post('/bad')
  const crashed = await client.get('/boom')
  const unfollowed = await client.post('/bad', {}, { followRedirects: false })
  expect(() => expect(crashed).not.toHaveProp('secret')).toThrow(/500 from \/boom.*Disk full/)
  for (const result of [lost, crashed, unfollowed]) {
    expect(() => expect(result).not.toHaveErrors()).toThrow('Cannot read the errors')
  }
  expect(() => expect(redirectBack()).not.toRedirectTo('/')).toThrow('Cannot read the redirect target')
  expect(() => expect(Promise.resolve(response)).not.toHaveErrors()).toThrow('Await it')
  expect(() => expect(undefined).not.toBeInertiaResponse()).toThrow('Inertia matchers take')
})

test('an expectation that could never fail is refused', () => {
  expect(() => expect(response).toHaveProps({})).toThrow('would match any props')
  expect(() => expect(response).toHaveProps('user' as any)).toThrow('as an object')
  expect(() => expect(response).toHaveDeferredProps([])).toThrow('Name at least one')
})

test('async props need resolveProps, which works with resolves', async () => {
  const slow = render('Page', { a: async () => 1 })
  expect(slow).toRenderComponent('Page')
  expect(() => expect(slow).toHaveProp('a')).toThrow('await resolveProps(response)')
  await expect(resolveProps(slow)).resolves.toHaveProp('a', 1)
})

test('a failure shows a diff of only what was asked about', () => {
  expect(messageOf(() => expect(response).toHaveProps({ 'user.name': 'Bob', 'user.age': 3 })))
    .toMatchInlineSnapshot(`
    "Expected the page Users/Show to have these props.

    - Expected
    + Received

      {
    -   "user.age": 3,
    -   "user.name": "Bob",
    +   "user.name": "Ada",
      }

    It has: user, count"
  `)
  expect(messageOf(() => expect(response).not.toHaveProp('user.roles'))).toMatchInlineSnapshot(`
    "Expected the page Users/Show not to have the prop "user.roles".

    Received: [ 'admin' ]"
  `)
  expect(messageOf(() => expect(invalid({ a: 'No' })).toRedirectTo('/'))).toMatchInlineSnapshot(`
    "Expected invalid({"a":"No"}) to redirect to '/'.

    Errors: { a: 'No' }"
  `)
  expect(messageOf(() => expect(response).toRenderComponent('Users/Edit'))).toMatchInlineSnapshot(`
    "Expected the page Users/Show to render 'Users/Edit'.

    - Expected
    + Received

    - Users/Edit
    + Users/Show"
  `)
})
