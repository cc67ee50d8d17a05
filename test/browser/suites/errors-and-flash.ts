import type { FastifyInstance } from 'fastify'
import { defer, redirect, redirectBack, render } from 'inertia-endpoints'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { counter, gate, type Open } from '../fixture.js'

export const subscribe = {
  schema: z.object({ email: z.email('Not an email') }),
  execute: ({ message }) => redirectBack({ flash: { notice: `Saved ${message.email}` } }),
}

/**
 * Holds the visit that follows a PUT, before its session is read. `overtaking` counts the background requests
 * that began and ended in the meantime, when the session held what the PUT had left.
 */
function holdRedirect() {
  const { passed, release } = gate()
  const state = { isHolding: false, overtaking: 0, release, before }
  let hasSubmitted = false
  function before(app: FastifyInstance) {
    app.addHook('onRequest', async ({ method, headers }, reply) => {
      if (method === 'PUT') hasSubmitted = true
      else if (headers['cache-control'] === 'no-cache' || headers['purpose'] === 'prefetch') {
        if (state.isHolding) reply.raw.once('finish', () => state.overtaking++)
      } else if (hasSubmitted) {
        state.isHolding = true
        await passed
      }
    })
  }
  return state
}

export function errorsAndFlash(open: Open) {
  test.for([
    ['a partial poll', { only: ['ticks'] }],
    ['a full poll', {}],
  ] as const)('%s that overtakes a failing submit does not take its errors', async ([, poll]) => {
    const hold = holdRedirect()
    const ticks = counter()
    const tab = await open(
      '/',
      { 'GET /': () => render('Polling', { poll, ticks }), 'PUT /subscription': subscribe },
      { before: hold.before },
    )
    await tab.click('Save')
    await expect.poll(() => hold.overtaking).toBeGreaterThan(1)
    expect(await tab.text('.errors li')).toEqual([])

    hold.release()
    await expect.poll(() => tab.text('.errors li')).toEqual(['email: Not an email'])
    const shownAt = (await tab.props()).ticks
    await expect.poll(async () => (await tab.props()).ticks).toBeGreaterThan(shownAt + 1)
    expect(await tab.text('.errors li')).toEqual(['email: Not an email'])
  })

  test('a prefetch that overtakes a submit does not take its flash', async () => {
    const hold = holdRedirect()
    const tab = await open(
      '/',
      {
        'GET /': () => render('Subscribe'),
        'GET /other': () => render('Other'),
        'PUT /subscription': subscribe,
      },
      { before: hold.before },
    )
    await tab.page.fill('[name=email]', 'ada@example.com')
    await tab.click('Save')
    await expect.poll(() => hold.isHolding).toBe(true)
    await tab.page.evaluate(() => window.router.prefetch('/other'))
    await expect.poll(() => hold.overtaking).toBe(1)

    hold.release()
    await expect.poll(tab.shown).toMatchObject({ flash: { notice: 'Saved ada@example.com' } })
    expect(await tab.visit('/other')).toEqual({})
  })

  test('a prefetch that is redirected leaves no flash for an unrelated page', async () => {
    const tab = await open('/', {
      'GET /': () => render('Links'),
      'GET /other': () => redirect('/login', { flash: { notice: 'Sign in first' } }),
      'GET /login': () => render('Page'),
      'GET /about': () => render('Page'),
    })
    await tab.page.getByText('Prefetched').hover()
    await expect.poll(() => tab.traffic).toContain('GET /login 200')
    expect(await tab.visit('/about')).toEqual({})
  })

  test('errors and flash stay on the page while its deferred props load', async () => {
    const loads = counter()
    const tab = await open('/', {
      'GET /': () => render('Page', { loads: defer(loads) }),
      'PUT /subscription': subscribe,
    })
    await expect.poll(tab.props).toMatchObject({ loads: 1 })
    await tab.visit('/subscription', { method: 'put', data: { email: 'ada' } })
    await expect.poll(tab.props).toEqual({ loads: 2, errors: { email: 'Not an email' } })
    await tab.visit('/subscription', { method: 'put', data: { email: 'ada@example.com' } })
    await expect
      .poll(tab.shown)
      .toMatchObject({ props: { loads: 3 }, flash: { notice: 'Saved ada@example.com' } })
  })

  test('flash shows once: not after Back, Forward or a reload', async () => {
    const tab = await open('/', {
      'GET /': () => render('Page'),
      'GET /other': () => render('Other'),
      'POST /save': () => redirect('/other', { flash: { notice: 'Saved' } }),
    })
    const flashOn = async (component: string) => {
      await expect.poll(tab.shown).toMatchObject({ component })
      return (await tab.shown()).flash
    }
    expect(await tab.visit('/save', { method: 'post' })).toEqual({ flash: { notice: 'Saved' } })
    await tab.visit('/')
    expect(await flashOn('Page')).toEqual({})
    await tab.page.goBack()
    expect(await flashOn('Other')).toEqual({})
    await tab.page.goBack()
    expect(await flashOn('Page')).toEqual({})
    await tab.page.goForward()
    expect(await flashOn('Other')).toEqual({})
    await tab.page.reload()
    expect(await flashOn('Other')).toEqual({})
  })

  test('flash that came with a full load does not come back when Back loads that document again', async () => {
    const tab = await open('/start', {
      'GET /start': () => redirect('/', { flash: { notice: 'Welcome' } }),
      'GET /': () => render('Page'),
      'GET /other': () => render('Other'),
    })
    expect((await tab.shown()).flash).toEqual({ notice: 'Welcome' })
    await tab.page.goto(`${tab.origin}/other`)
    await tab.shown()
    await tab.page.goBack()
    await expect.poll(tab.shown).toMatchObject({ component: 'Page' })
    await expect.poll(async () => (await tab.shown()).flash).toEqual({})
  })

  test('a form submitted with only gets its errors, and then its flash', async () => {
    const all = { only: ['count'], count: counter(), other: counter() }
    const tab = await open('/', { 'GET /': () => render('Subscribe', all), 'PUT /subscription': subscribe })
    await tab.click('Save')
    await expect.poll(() => tab.text('.errors li')).toEqual(['email: Not an email'])

    await tab.page.fill('[name=email]', 'ada@example.com')
    await tab.click('Save')
    await expect.poll(() => tab.text('.errors li')).toEqual([])
    expect(await tab.shown()).toMatchObject({
      props: { count: 3, other: 1 },
      flash: { notice: 'Saved ada@example.com' },
    })
  })

  test('an error bag keeps the errors of one form from another with the same field', async () => {
    const tab = await open('/', { 'GET /': () => render('TwoForms'), 'PUT /subscription': subscribe })
    await tab.page.click('#offers button')
    await expect.poll(() => tab.text('#offers li')).toEqual(['email: Not an email'])
    expect(await tab.text('#news li')).toEqual([])
    expect((await tab.props()).errors).toEqual({ offers: { email: 'Not an email' } })
  })

  test('allErrors gives the form every message of a field', async () => {
    const schema = z.object({ email: z.email('Not an email').min(6, 'Too short') })
    const tab = await open(
      '/',
      { 'GET /': () => render('Page'), 'PUT /subscription': { ...subscribe, schema } },
      { allErrors: true },
    )
    expect(await tab.visit('/subscription', { method: 'put', data: { email: 'ada' } })).toEqual({
      errors: { email: ['Not an email', 'Too short'] },
    })
  })
}
