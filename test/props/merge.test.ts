import { deepMerge, defer, merge, scroll } from 'inertia-endpoints'
import { expect, test } from 'vitest'
import { partial } from '../support/app.js'
import { pageWith, unwanted } from '../support/props.js'

const metadataOf = async (props, headers = {}) => {
  const { component: _c, props: _p, url: _u, version: _v, ...metadata } = await pageWith(props, headers)
  return metadata
}

const merged = {
  a: merge([1], { matchOn: 'id' }),
  b: merge([1], { prepend: true }),
  feed: { c: merge(() => ({}), { append: ['data', 'more.items'], prepend: 'pinned', matchOn: ['data.id'] }) },
  d: deepMerge({}, { matchOn: 'users.id' }),
}

test('merged props are listed by path, with matchOn relative to the prop', async () => {
  expect(await metadataOf(merged)).toEqual({
    mergeProps: ['a', 'feed.c.data', 'feed.c.more.items'],
    prependProps: ['b', 'feed.c.pinned'],
    deepMergeProps: ['d'],
    matchPropsOn: ['a.id', 'feed.c.data.id', 'd.users.id'],
  })
})

test('only what the visit selects is listed', async () => {
  expect(await metadataOf(merged, partial('b'))).toEqual({ prependProps: ['b'] })
  expect(await metadataOf(merged, partial('feed.c.more'))).toMatchObject({
    mergeProps: ['feed.c.more.items'],
  })
})

test('a reset takes a prop, or one of its lists, out of the merge lists', async () => {
  const headers = { ...partial('a,d,feed'), 'x-inertia-reset': 'a,d,feed.c.more' }
  expect(await metadataOf(merged, headers)).toEqual({
    mergeProps: ['feed.c.data'],
    prependProps: ['feed.c.pinned'],
    matchPropsOn: ['feed.c.data.id'],
  })
})

test('a bare field in matchOn applies to each merged list', async () => {
  const props = { a: merge({}, { append: 'data', prepend: 'new', matchOn: 'id' }) }
  expect((await metadataOf(props)).matchPropsOn).toEqual(['a.data.id', 'a.new.id'])
})

test.for([merge(defer(() => [1])), defer(merge(() => [1]))])(
  'merge and defer compose in either order',
  async (a) => {
    expect(await metadataOf({ a })).toEqual({ deferredProps: { default: ['a'] } })
    expect(await pageWith({ a }, partial('a'))).toMatchObject({ props: { a: [1] }, mergeProps: ['a'] })
  },
)

const metadata = ({ page }) => ({ currentPage: page, previousPage: page - 1, nextPage: undefined })
const position = { pageName: 'page', currentPage: 2, previousPage: 1, nextPage: null, reset: false }
const posts = scroll(async () => ({ data: [1], page: 2 }), { metadata, matchOn: 'data.id' })

test('a scroll prop appends at its wrapper, and prepends on request', async () => {
  const rest = { matchPropsOn: ['posts.data.id'], scrollProps: { posts: position } }
  expect(await metadataOf({ posts })).toEqual({ mergeProps: ['posts.data'], ...rest })
  const headers = { ...partial('posts'), 'x-inertia-infinite-scroll-merge-intent': 'prepend' }
  expect(await metadataOf({ posts }, headers)).toEqual({ prependProps: ['posts.data'], ...rest })
})

test('a reset scroll prop says so, and is not merged', async () => {
  expect(await metadataOf({ posts }, { ...partial('posts'), 'x-inertia-reset': 'posts' })).toEqual({
    scrollProps: { posts: { ...position, reset: true } },
  })
})

test('a scroll prop takes cursors, its own wrapper and its own page name', async () => {
  const cursors = { currentPage: 'b', previousPage: 'a', nextPage: 'c' }
  const items = scroll([1], { metadata: () => cursors, wrapper: '', pageName: 'cursor' })
  expect(await metadataOf({ items })).toEqual({
    mergeProps: ['items'],
    scrollProps: { items: { ...cursors, pageName: 'cursor', reset: false } },
  })
})

test('a deferred scroll prop is not evaluated until it is loaded', async () => {
  expect(await metadataOf({ a: defer(scroll(unwanted, { metadata })) })).toEqual({
    deferredProps: { default: ['a'] },
  })
  expect((await metadataOf({ posts: defer(posts) }, partial('posts'))).scrollProps).toEqual({
    posts: position,
  })
})

test('a rescued prop leaves no metadata behind', async () => {
  const a = merge(defer(() => ({ inner: unwanted }), { rescue: true }))
  expect(await metadataOf({ a }, partial('a'))).toEqual({ rescuedProps: ['a'] })
})

test('resetting a nested prop has the client keep its siblings', async () => {
  const headers = { ...partial('inbox.rows'), 'x-inertia-reset': 'inbox.rows' }
  expect(await metadataOf({ inbox: { owner: 'Ada', rows: merge([1]) } }, headers)).toEqual({
    mergeProps: ['inbox'],
  })
  expect(await metadataOf({ inbox: deepMerge({ owner: 'Ada', rows: [1] }) }, headers)).toEqual({
    mergeProps: ['inbox'],
  })
})

test('loading a prop deferred inside a merged list does not append the list again', async () => {
  expect(await metadataOf({ rows: merge([{ size: defer(() => 1) }]) }, partial('rows.0.size'))).toEqual({})
})

test('a part of a deep-merged prop is merged, unless it lies inside an item', async () => {
  const board = deepMerge({ cards: [{ size: defer(() => 1) }] })
  expect(await metadataOf({ board }, partial('board.cards'))).toEqual({ deepMergeProps: ['board'] })
  expect(await metadataOf({ board }, partial('board.cards.0.size'))).toEqual({})
})
