import { always, defer, optional, redirect, render } from 'inertia-endpoints'
import { expect, test } from 'vitest'
import { counter, gate, type Open } from '../fixture.js'

export const MARKUP = `</script><!--<script>document.title = 'ran'</script> $& $' " &amp; \u2028 日本`

export function props(open: Open) {
  test('a partial reload evaluates what it selects, and the client keeps the rest', async () => {
    const all = { a: counter(), b: counter(), extra: optional(counter()), clock: always(counter()) }
    const tab = await open('/', { 'GET /': () => render('Page', all) })
    expect(await tab.props()).toEqual({ a: 1, b: 1, clock: 1, errors: {} })

    await tab.reload({ only: ['a'] })
    expect(await tab.props()).toEqual({ a: 2, b: 1, clock: 2, errors: {} })
    await tab.reload({ except: ['a', 'clock'] })
    expect(await tab.props()).toEqual({ a: 2, b: 2, extra: 1, clock: 3, errors: {} })
  })

  test('a dotted partial reload keeps the siblings at every level', async () => {
    const team = { name: counter(), lead: { name: counter(), badges: counter() } }
    const tab = await open('/', { 'GET /': () => render('Page', { team }) })

    await tab.reload({ only: ['team.lead.badges'] })
    expect((await tab.props()).team).toEqual({ name: 1, lead: { name: 1, badges: 2 } })
    await tab.reload({ except: ['team.lead.badges'] })
    expect((await tab.props()).team).toEqual({ name: 2, lead: { name: 2, badges: 2 } })
  })

  test('an always prop inside an unselected object arrives alone, and its siblings stay', async () => {
    const auth = { team: counter(), user: { name: counter(), roles: ['admin'], unread: always(counter()) } }
    const all = { auth, other: counter() }
    const tab = await open('/', { 'GET /': () => render('Page', all) })

    const answer = tab.page.waitForResponse(`${tab.origin}/`)
    await tab.reload({ only: ['other'] })
    expect((await (await answer).json()).props.auth).toEqual({ user: { unread: 2 } })
    expect((await tab.props()).auth).toEqual({ team: 1, user: { name: 1, roles: ['admin'], unread: 2 } })
    await tab.reload({ only: ['auth.team'] })
    expect((await tab.props()).auth).toEqual({ team: 2, user: { name: 1, roles: ['admin'], unread: 3 } })
  })

  test('a nested always prop replaces its old value, even an object or an array', async () => {
    let alerts: object = { old: 1 }
    let queue = ['old']
    const tab = await open('/', {
      'GET /': () =>
        render('Page', { other: 1, inbox: { name: 'Ada', alerts: always(alerts), queue: always(queue) } }),
    })
    alerts = { new: 2 }
    queue = ['new']
    await tab.reload({ only: ['other'] })
    expect((await tab.props()).inbox).toEqual({ name: 'Ada', alerts: { new: 2 }, queue: ['new'] })
  })

  test('<Deferred> loads each group in one request, and a slow group holds up no other', async () => {
    const slow = gate()
    const all = {
      figures: ['users', 'teams', 'revenue'],
      users: defer(counter()),
      teams: defer(counter()),
      revenue: defer(() => slow.passed.then(() => 900), { group: 'slow' }),
    }
    const tab = await open('/', { 'GET /': () => render('Dashboard', all) })
    await expect.poll(() => tab.text('p')).toEqual(['users 1', 'teams 1', 'Loading revenue'])
    slow.release()
    await expect.poll(() => tab.text('p')).toEqual(['users 1', 'teams 1', 'revenue 900'])
    expect(tab.traffic).toEqual(['GET / 200', 'GET / 200', 'GET / 200'])
  })

  test('<Deferred> shows its rescue content for a failed prop, and the rest of the group arrives', async () => {
    let isDown = true
    const revenue = () => (isDown ? Promise.reject(new Error('The ledger is down')) : 900)
    const all = {
      figures: ['users', 'revenue'],
      users: defer(() => 3),
      revenue: defer(revenue, { rescue: true }),
    }
    const tab = await open('/', { 'GET /': () => render('Dashboard', all) })
    await expect.poll(() => tab.text('p, button')).toEqual(['users 3', 'Retry revenue'])
    expect(tab.logs.filter(({ err }) => err)).toMatchObject([
      { prop: 'revenue', err: { message: 'The ledger is down' } },
    ])

    isDown = false
    await tab.click('Retry revenue')
    await expect.poll(() => tab.text('p, button')).toEqual(['users 3', 'revenue 900'])
  })

  test('deferred props inside an object arrive beside their siblings, group by group', async () => {
    const stats = {
      name: counter(),
      users: defer(counter()),
      money: { sum: defer(counter(), { group: 'money' }) },
    }
    const tab = await open('/', {
      'GET /': () => render('Dashboard', { figures: ['stats.users', 'stats.money.sum'], stats }),
    })
    await expect.poll(() => tab.text('p')).toEqual(['stats.users 1', 'stats.money.sum 1'])
    expect((await tab.props()).stats).toEqual({ name: 1, users: 1, money: { sum: 1 } })
  })

  test('deferred props inside an array arrive in their items', async () => {
    const teams = [1, 2].map((id) => ({ id, size: defer(() => id * 10) }))
    const tab = await open('/', {
      'GET /': () => render('Dashboard', { figures: ['teams.0.size', 'teams.1.size'], teams }),
    })
    await expect.poll(() => tab.text('p')).toEqual(['teams.0.size 10', 'teams.1.size 20'])
    expect((await tab.renders())[0].props.teams).toEqual([{ id: 1 }, { id: 2 }])
    expect((await tab.props()).teams).toEqual([
      { id: 1, size: 10 },
      { id: 2, size: 20 },
    ])
  })

  test('<WhenVisible> loads an optional prop when it is scrolled into view', async () => {
    const loads = counter()
    const tab = await open('/', {
      'GET /': () => render('Article', { comments: optional(() => `Comments, load ${loads()}`) }),
    })
    expect(await tab.text('p')).toEqual(['Loading comments'])
    await tab.page.evaluate(() => window.scrollTo(0, 10_000))
    await expect.poll(() => tab.text('p')).toEqual(['Comments, load 1'])
  })

  test('a bigint is a bigint in the first page, a visit, a deferred prop and flash', async () => {
    const id = 763496797023900253n
    const tab = await open('/', {
      'GET /': () => render('Page', { id, nested: [{ id: -id }] }),
      'GET /other': () => render('Other', { later: defer(() => id + 1n) }),
      'POST /save': () => redirect('/other', { flash: { id } }),
    })
    expect(await tab.props()).toMatchObject({ id: `${id}n`, nested: [{ id: `-${id}n` }] })

    await tab.visit('/save', { method: 'post' })
    await expect.poll(tab.shown).toMatchObject({ props: { later: `${id + 1n}n` }, flash: { id: `${id}n` } })
    await tab.visit('/')
    expect((await tab.props()).id).toBe(`${id}n`)
  })

  test('markup in a prop, a key or flash stays text', async () => {
    const tab = await open('/', {
      'GET /': () => render('Page', { text: MARKUP, [MARKUP]: 1 }, { flash: { notice: MARKUP } }),
    })
    expect(await tab.text('#text')).toEqual([MARKUP])
    expect(await tab.shown()).toMatchObject({ props: { [MARKUP]: 1 }, flash: { notice: MARKUP } })
    expect(await tab.page.title()).toBe('')
  })
}
