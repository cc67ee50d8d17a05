import { always, defer, redirect, render } from 'inertia-endpoints'
import { expect, test } from 'vitest'
import { counter, gate, type Open } from '../fixture.js'
import { subscribe } from './errors-and-flash.js'
import { MARKUP } from './props.js'

export function client2(open: Open) {
  const options = { client: 2 } as const

  test('a form shows its errors, and its flash once it is corrected', async () => {
    const tab = await open(
      '/',
      { 'GET /': () => render('Subscribe'), 'PUT /subscription': subscribe },
      options,
    )
    await tab.click('Save')
    await expect.poll(() => tab.text('.errors li')).toEqual(['email: Not an email'])

    await tab.page.fill('[name=email]', 'ada@example.com')
    await tab.click('Save')
    await expect.poll(() => tab.text('.errors li')).toEqual([])
    expect((await tab.shown()).flash).toEqual({ notice: 'Saved ada@example.com' })
  })

  test('a partial reload keeps the other props, and a dotted one gets the whole top-level prop', async () => {
    const all = { a: counter(), team: { name: counter(), size: counter(), unread: always(counter()) } }
    const tab = await open('/', { 'GET /': () => render('Page', all) }, options)
    await tab.reload({ only: ['a'] })
    expect(await tab.props()).toEqual({ a: 2, team: { name: 1, size: 1, unread: 2 }, errors: {} })
    await tab.reload({ only: ['team.size'] })
    expect(await tab.props()).toEqual({ a: 2, team: { name: 2, size: 2, unread: 3 }, errors: {} })
  })

  test('<Deferred> shows its fallback until the prop arrives', async () => {
    const slow = gate()
    const revenue = defer(() => slow.passed.then(() => 900))
    const tab = await open('/', { 'GET /': () => render('Dashboard', { revenue }) }, options)
    expect(await tab.text('p')).toEqual(['Loading revenue'])
    slow.release()
    await expect.poll(() => tab.text('p')).toEqual(['Revenue 900'])
  })

  test('markup stays text, a bigint arrives as its digits, and a redirect is followed without its fragment', async () => {
    const tab = await open(
      '/',
      {
        'GET /': () => render('Page', { text: MARKUP, id: 763496797023900253n }),
        'GET /form': () => render('Subscribe'),
        'PUT /save': () => redirect('/form#notes'),
      },
      options,
    )
    expect(await tab.props()).toEqual({ text: MARKUP, id: '763496797023900253', errors: {} })
    await tab.visit('/save', { method: 'put' })
    await expect.poll(tab.shown).toMatchObject({ component: 'Subscribe' })
    expect(tab.page.url()).toBe(`${tab.origin}/form`)
  })
}
