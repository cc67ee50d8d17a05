import { defer, once, redirect, render } from 'inertia-endpoints'
import { describe, expect, test } from 'vitest'
import { counter, type Open } from '../fixture.js'

export function onceProps(open: Open) {
  test('a once prop is evaluated one time across pages, also under another name with its key', async () => {
    const load = counter()
    const tab = await open('/', {
      'GET /': () => render('Page', { plans: once(load) }),
      'GET /other': () => render('Other', { plans: once(load) }),
      'GET /renamed': () => render('Page', { billing: { choices: once(load, { key: 'plans' }) } }),
      'GET /fresh': () => render('Other', { plans: once(load, { fresh: true }) }),
    })
    await tab.visit('/other')
    expect(await tab.shown()).toMatchObject({ component: 'Other', props: { plans: 1 } })
    await tab.visit('/renamed')
    expect((await tab.props()).billing).toEqual({ choices: 1 })
    await tab.visit('/fresh')
    expect((await tab.props()).plans).toBe(2)
    await tab.reload({ only: ['plans'] })
    expect((await tab.props()).plans).toBe(3)
  })

  test('a once prop is sent again after it expires', async () => {
    const plans = once(counter(), { expiresIn: 3600 })
    const tab = await open('/', { 'GET /': () => render('Page', { plans }) })
    await tab.visit('/')
    expect((await tab.props()).plans).toBe(1)
    await tab.page.clock.setSystemTime(Date.now() + 3601_000)
    await tab.visit('/')
    expect((await tab.props()).plans).toBe(2)
  })

  test('a deferred once prop that the client holds is not loaded again', async () => {
    const plans = once(defer(counter()))
    const tab = await open('/', {
      'GET /': () => render('Page', { plans }),
      'GET /other': () => render('Other', { plans }),
    })
    await expect.poll(tab.props).toMatchObject({ plans: 1 })
    await tab.visit('/other')
    const shown = await tab.shown()
    expect(shown).toMatchObject({ component: 'Other', props: { plans: 1 } })
    expect(shown.deferredProps).toBeUndefined()
  })

  describe.for([
    ['a sign-out', { clearHistory: true }],
    ['refresh', { refresh: 'owner' }],
  ] as const)('after %s', ([, options]) => {
    test.for([
      ['once(fn)', (load) => once(load), {}],
      ['once(defer(fn))', (load) => once(defer(load)), {}],
      ['an expired once(defer(fn))', (load) => once(defer(load), { expiresAt: new Date(1) }), {}],
      ['once(defer(fn)), submitted with only,', (load) => once(defer(load)), { only: ['changed'] }],
    ] as const)('%s never shows the old value', async ([, wrap, visit]) => {
      let name = 'Ada'
      const tab = await open('/', {
        'GET /': () => render('Page', { changed: name !== 'Ada', owner: wrap(() => name) }),
        'POST /change': async (_, request) => {
          name = 'Bo'
          if ('clearHistory' in options) await request.session.destroy()
          return redirect('/', options)
        },
      })
      await expect.poll(tab.props).toMatchObject({ owner: 'Ada' })
      await tab.visit('/change', { method: 'post', ...visit })
      await expect.poll(tab.props).toMatchObject({ owner: 'Bo' })

      const since = (await tab.renders()).filter(({ props }) => props.changed)
      expect(since.map(({ props }) => props.owner)).not.toContain('Ada')
    })
  })
}
