import { externalLocation, redirect, redirectBack, render } from 'inertia-endpoints'
import { expect, test } from 'vitest'
import { counter, gate, type Open } from '../fixture.js'

export function navigation(open: Open) {
  test('a prefetched page shows on click with no second request', async () => {
    const loads = counter()
    const tab = await open('/', {
      'GET /': () => render('Links'),
      'GET /other': () => render('Other', { loads }),
    })
    await tab.page.getByText('Prefetched').hover()
    await expect.poll(() => tab.traffic).toContain('GET /other 200')
    expect((await tab.shown()).component).toBe('Links')

    await tab.click('Prefetched')
    await expect.poll(tab.shown).toMatchObject({ component: 'Other', url: '/other', props: { loads: 1 } })
    expect(tab.traffic).toEqual(['GET / 200', 'GET /other 200'])
  })

  test('an instant visit shows the next page with the shared props until the server answers', async () => {
    const slow = gate()
    const tab = await open(
      '/',
      {
        'GET /': () => render('Links', { own: 'links' }),
        'GET /other': () => slow.passed.then(() => render('Other', { own: 'other' })),
      },
      { share: () => ({ user: 'Ada' }), mount: { share: () => ({ team: 'Red' }) } },
    )
    await tab.click('Instant')
    await expect.poll(() => tab.text('h1')).toEqual(['Other'])
    expect(await tab.props()).toEqual({ user: 'Ada', team: 'Red', errors: {} })
    slow.release()
    await expect.poll(tab.props).toEqual({ user: 'Ada', team: 'Red', own: 'other', errors: {} })
  })

  test('a visit with a view transition runs it to the end', async () => {
    const tab = await open('/', { 'GET /': () => render('Links'), 'GET /other': () => render('Other') })
    await tab.click('Animated')
    await expect.poll(() => tab.page.title()).toBe('Animated')
    expect(await tab.text('h1')).toEqual(['Other'])
  })

  test.for([
    ['redirect', redirect],
    ['externalLocation', externalLocation],
  ] as const)('Back shows no encrypted page after a sign-out by %s', async ([, leave]) => {
    const tab = await open(
      '/login',
      {
        'GET /login': () => render('Page', { text: 'Sign in' }, { encryptHistory: false }),
        'POST /login': (_, request) => {
          request.session.set('user', 'Ada')
          return redirect('/account')
        },
        'GET /account': (_, request) =>
          request.session.get('user') ? render('Page', { text: 'Salary 900' }) : redirect('/login?denied'),
        'POST /logout': async (_, request) => {
          await request.session.destroy()
          return leave('/login', { clearHistory: true })
        },
      },
      { encryptHistory: true },
    )
    await tab.visit('/login', { method: 'post' })
    expect(await tab.page.evaluate(() => history.state.page instanceof ArrayBuffer)).toBe(true)

    // While the user is signed in, the history entry is read without a request.
    await tab.visit('/login')
    await tab.page.goBack()
    await expect.poll(() => tab.text('#text')).toEqual(['Salary 900'])
    expect(tab.traffic.filter((line) => line.includes('/account'))).toHaveLength(1)

    const historyKey = () => tab.page.evaluate(() => sessionStorage.getItem('historyKey'))
    const key = await historyKey()
    await tab.page.evaluate(() => window.router.post('/logout'))
    await tab.page.waitForURL('**/login')
    await expect.poll(() => tab.text('#text')).toEqual(['Sign in'])
    await expect.poll(historyKey).not.toBe(key)
    const before = (await tab.renders()).length
    await tab.page.goBack({ waitUntil: 'commit' })
    await expect.poll(tab.shown).toMatchObject({ url: '/login?denied' })
    const renders = await tab.renders()
    expect(JSON.stringify(leave === redirect ? renders.slice(before) : renders)).not.toContain('Salary')
  })

  test('after a deploy, a reload in the background changes nothing and the next visit loads the new assets', async () => {
    let version = 'one'
    const loads = counter()
    const tab = await open(
      '/',
      { 'GET /': () => render('Page', { loads }), 'GET /other': () => render('Other') },
      { version: () => version },
    )
    version = 'two'
    await tab.reload()
    expect(await tab.shown()).toMatchObject({ version: 'one', props: { loads: 1 } })

    await tab.page.evaluate(() => window.router.visit('/other?q=日本'))
    await expect.poll(tab.shown).toMatchObject({ component: 'Other', version: 'two' })
    expect((await tab.renders()).map((page) => page.version)).not.toContain('one')
    const url = `/other?q=${encodeURIComponent('日本')}`
    expect(tab.traffic).toEqual(['GET / 200', 'GET / 409', `GET ${url} 409`, `GET ${url} 200`])
  })

  test('a form submitted after a deploy is saved, and its flash survives the full load', async () => {
    let version = 'one'
    const tab = await open(
      '/',
      {
        'GET /': () => render('Subscribe'),
        'PUT /subscription': () => redirectBack({ flash: { notice: 'Saved' } }),
      },
      { version: () => version },
    )
    version = 'two'
    await tab.click('Save')
    await expect.poll(tab.shown).toMatchObject({ version: 'two', flash: { notice: 'Saved' } })
    expect(tab.traffic).toEqual(['GET / 200', 'PUT /subscription 303', 'GET / 409', 'GET / 200'])
  })
}
