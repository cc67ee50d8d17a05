import { deepMerge, defer, merge, render, scroll } from 'inertia-endpoints'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { counter, gate, type Open } from '../fixture.js'

const ids = (...numbers: number[]) => numbers.map(String)

/** Three pages of two posts. */
const pageOf = (page: number) => ({ page, data: [{ id: page * 2 - 1 }, { id: page * 2 }] })

const byNumber = ({ page }) => ({
  currentPage: page,
  previousPage: page > 1 ? page - 1 : null,
  nextPage: page < 3 ? page + 1 : null,
})

const paged = z.object({ page: z.int().default(1) })

export function merging(open: Open) {
  test('merge appends, matchOn updates an item in place, and reset starts over', async () => {
    let rows = [
      { id: 1, name: 'Ada' },
      { id: 2, name: 'Bo' },
    ]
    const tab = await open('/', { 'GET /': () => render('Page', { rows: merge(rows, { matchOn: 'id' }) }) })
    const names = async () => (await tab.props()).rows.map(({ name }) => name)

    rows = [
      { id: 1, name: 'Ada L.' },
      { id: 3, name: 'Cy' },
    ]
    await tab.reload({ only: ['rows'] })
    expect(await names()).toEqual(['Ada L.', 'Bo', 'Cy'])
    await tab.reload({ reset: ['rows'] })
    expect(await names()).toEqual(['Ada L.', 'Cy'])
  })

  test('merge appends and prepends at sub-paths, and replaces the rest', async () => {
    const next = counter()
    const chat = () => {
      const id = next()
      return { id, newer: [{ id: 0 }, { id }], older: [{ id }] }
    }
    const tab = await open('/', {
      'GET /': () =>
        render('Page', { chat: merge(chat, { append: 'newer', prepend: 'older', matchOn: 'id' }) }),
    })
    await tab.reload({ only: ['chat'] })
    expect((await tab.props()).chat).toEqual({
      id: 2,
      newer: [{ id: 0 }, { id: 1 }, { id: 2 }],
      older: [{ id: 2 }, { id: 1 }],
    })
  })

  test('deepMerge merges objects and matches items at any depth', async () => {
    let board: object = { votes: { a: 1 }, column: { cards: [{ id: 1, done: false }] } }
    const tab = await open('/', {
      'GET /': () => render('Page', { board: deepMerge(board, { matchOn: 'column.cards.id' }) }),
    })
    const cards = [
      { id: 1, done: true },
      { id: 2, done: false },
    ]
    board = { votes: { b: 2 }, column: { cards } }
    await tab.reload({ only: ['board'] })
    expect((await tab.props()).board).toEqual({ votes: { a: 1, b: 2 }, column: { cards } })
  })

  test('resetting a merged prop inside an object keeps its siblings', async () => {
    const next = counter()
    const inbox = { owner: 'Ada', rows: merge(() => [next()]) }
    const tab = await open('/', { 'GET /': () => render('Page', { inbox }) })
    await tab.reload({ only: ['inbox.rows'] })
    expect((await tab.props()).inbox).toEqual({ owner: 'Ada', rows: [1, 2] })
    await tab.reload({ reset: ['inbox.rows'] })
    expect((await tab.props()).inbox).toEqual({ owner: 'Ada', rows: [3] })
  })

  test.for([
    ['merge', merge],
    ['deepMerge', deepMerge],
  ] as const)(
    'loading a deferred prop inside a list under %s does not repeat the items',
    async ([, wrap]) => {
      const rows = wrap([{ id: 1, size: defer(() => 10) }])
      const tab = await open('/', { 'GET /': () => render('Page', { rows }) })
      await expect.poll(async () => (await tab.renders()).length).toBeGreaterThan(1)
      expect((await tab.props()).rows).toEqual([{ id: 1, size: 10 }])
    },
  )

  test('<InfiniteScroll> loads numbered pages in both directions as the user scrolls', async () => {
    const tab = await open('/?page=2', {
      'GET /': {
        schema: paged,
        execute: ({ message }) =>
          render('Feed', { posts: scroll(pageOf(message.page), { metadata: byNumber }) }),
      },
    })
    await expect.poll(() => tab.text('article')).toEqual(ids(1, 2, 3, 4))
    await expect
      .poll(async () => {
        await tab.page.mouse.wheel(0, 5000)
        return tab.text('article')
      })
      .toEqual(ids(1, 2, 3, 4, 5, 6))
    expect(tab.traffic).toEqual(['GET /?page=2 200', 'GET /?page=1 200', 'GET /?page=3 200'])
  })

  test('<InfiniteScroll> follows cursors in both directions, and stops at each end', async () => {
    const cursors = [null, 'a+b=', 'middle', 'c/d&é', null]
    const metadata = ({ page }) => ({
      previousPage: cursors[page - 1],
      currentPage: cursors[page],
      nextPage: cursors[page + 1],
    })
    const tab = await open('/?cursor=middle', {
      'GET /': {
        schema: z.object({ cursor: z.string() }),
        execute: ({ message }) =>
          render('Feed', {
            manual: true,
            posts: scroll(() => pageOf(cursors.indexOf(message.cursor)), { metadata, pageName: 'cursor' }),
          }),
      },
    })
    await tab.click('Later')
    await expect.poll(() => tab.text('article, button')).toEqual(['Earlier', ...ids(3, 4, 5, 6)])
    await tab.click('Earlier')
    await expect.poll(() => tab.text('article, button')).toEqual(ids(1, 2, 3, 4, 5, 6))
  })

  test('a deferred <InfiniteScroll> loads after the page, goes both ways, and starts over on reset', async () => {
    const slow = gate()
    const tab = await open('/?page=2', {
      'GET /': {
        schema: paged,
        execute: ({ message }) =>
          render('Feed', {
            manual: true,
            posts: scroll(
              defer(() => slow.passed.then(() => pageOf(message.page))),
              { metadata: byNumber },
            ),
          }),
      },
    })
    expect(await tab.text('p')).toEqual(['Loading posts'])
    slow.release()
    await tab.click('Earlier')
    await expect.poll(() => tab.text('article, button')).toEqual([...ids(1, 2, 3, 4), 'Later'])
    await tab.click('Later')
    await expect.poll(() => tab.text('article, button')).toEqual(ids(1, 2, 3, 4, 5, 6))

    await tab.visit('/?page=1', { reset: ['posts'], preserveState: true })
    await expect.poll(() => tab.text('article, button')).toEqual([...ids(1, 2), 'Later'])
    await tab.click('Later')
    await expect.poll(() => tab.text('article')).toEqual(ids(1, 2, 3, 4))
  })
}
