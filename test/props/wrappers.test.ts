import { always, camelize, deepMerge, defer, merge, once, optional, scroll } from 'inertia-endpoints'
import { expect, test } from 'vitest'
import { partial } from '../support/app.js'
import { pageWith, unwanted } from '../support/props.js'

const load = () => []
const metadata = () => ({ currentPage: 1, previousPage: null, nextPage: null })

test.for<[() => unknown, string]>([
  [() => always(defer(load)), 'always() and defer() cannot wrap the same prop'],
  [() => optional(merge(defer(load))), 'optional() and defer() cannot wrap the same prop'],
  [() => once(always(load)), 'always() and once() cannot wrap the same prop'],
  [() => once(once(load)), 'once() and once() cannot wrap the same prop'],
  [() => merge(deepMerge(load)), 'merge() and deepMerge() cannot wrap the same prop'],
  [() => once(scroll(load, { metadata })), 'scroll() and once() cannot wrap the same prop'],
  [() => merge(load, { append: true, prepend: true }), 'merge the same data twice'],
  [() => merge(load, { append: 'a', prepend: 'a' }), 'merge the same data twice'],
  [() => merge(load, { append: 'a', matchOn: 'b.id' }), 'merges no list at "b"'],
  [() => once(load, { expiresIn: 1, expiresAt: new Date() }), 'not both'],
  [() => once(load, { expiresAt: new Date('never') }), 'a valid Date'],
  [() => once(load, { key: 'a,b' }), 'without commas'],
  [() => scroll(load, {} as any), 'needs a metadata function'],
  [() => defer([] as any), 'defer() needs a function'],
])('a prop that makes no sense is refused: %$', ([make, sentence]) => {
  expect(make).toThrow(sentence)
})

test('wrappers are equal whichever is outside, and leave the inner one unchanged', () => {
  const inner = defer(load)
  expect(once(inner)).toEqual(defer(once(load)))
  expect(inner).toEqual(defer(load))
  expect(inner).not.toEqual(optional(load))
})

test('camelize renames keys at every depth, and leaves values alone', () => {
  const at = new Date(0)
  expect(
    camelize({ first_name: 'a_b', rows: [{ created_at: at, line_1: 1, _id: 2, class_: 3, a__b: 4 }] }),
  ).toEqual({
    firstName: 'a_b',
    rows: [{ createdAt: at, line1: 1, _id: 2, class_: 3, aB: 4 }],
  })
})

test('camelize leaves a preserved key and all that it holds', () => {
  expect(camelize({ a_b: { raw_data: { c_d: 1 } } }, { preserve: ['raw_data'] })).toEqual({
    aB: { raw_data: { c_d: 1 } },
  })
})

test('camelize keeps functions and wrappers lazy', async () => {
  const props = camelize({ top_users: defer(async () => [{ user_id: 1 }]), not_wanted: unwanted })
  expect((await pageWith(props, partial('topUsers'))).props).toEqual({
    topUsers: [{ userId: 1 }],
    errors: {},
  })
})

test('camelize renames the paths of a wrapper along with its keys', async () => {
  const feed = scroll(() => ({ page_items: [{ item_id: 1 }], next_page: 2 }), {
    wrapper: 'page_items',
    matchOn: 'item_id',
    metadata: (value) => ({ currentPage: 1, previousPage: null, nextPage: value.next_page }),
  })
  const page = await pageWith(camelize({ my_feed: feed, other: merge({}, { append: 'new_rows' }) }))
  expect(page).toMatchObject({
    props: { myFeed: { pageItems: [{ itemId: 1 }] } },
    mergeProps: ['myFeed.pageItems', 'other.newRows'],
    matchPropsOn: ['myFeed.pageItems.itemId'],
    scrollProps: { myFeed: { nextPage: 2 } },
  })
})

test('camelize refuses to lose a key, or to follow a cycle', () => {
  expect(() => camelize({ userId: 1, user_id: 2 })).toThrow('two keys the name "userId"')
  const cycle: any = {}
  cycle.self = cycle
  expect(() => camelize(cycle as object)).toThrow('contains itself')
})
