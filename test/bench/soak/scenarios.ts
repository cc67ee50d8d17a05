import { deepEqual, equal } from 'node:assert/strict'
import type { Visitor } from './visitor.js'

interface Turn {
  /** A signed-in browser, which no other turn is using. */
  member: Visitor
  name: string
  /** A text that no other turn has. */
  mark: string
  stranger: () => Visitor
}

const DEFERRED = { 'x-inertia-partial-component': 'Notes', 'x-inertia-partial-data': 'total,user' }

/** Checks that a page holds this user's data, errors and flash, and nobody else's. */
function expectPage(
  page,
  user: string | null,
  { errors = {}, flash }: { errors?: object; flash?: object } = {},
) {
  deepEqual([page.props.user, page.props.errors, page.flash], [user, errors, flash])
  for (const row of page.props.rows ?? []) equal(row.owner, user)
}

function upload(size: number) {
  return async ({ member, mark }: Turn) => {
    const head = '--soak\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\n'
    const type = { 'content-type': 'multipart/form-data; boundary=soak' }
    const { body } = await member.send('POST', '/upload', type, `${head}${mark.padEnd(size)}\r\n--soak--\r\n`)
    equal(body, JSON.stringify(mark))
  }
}

/** Each has its weight in a thousand turns. */
export const SCENARIOS: Record<string, [number, (turn: Turn) => Promise<void>]> = {
  'anonymous failing form': [
    300,
    async ({ stranger, mark }) => {
      const visitor = stranger()
      expectPage(await visitor.page(), null)
      equal((await visitor.post('/notes', { text: mark })).status, 303)
      // Half never follow the redirect, and leave their errors in the store.
      if (/[02468]$/.test(mark)) return
      expectPage(await visitor.page(), null, { errors: { text: `Refused ${mark}` } })
    },
  ],
  'visit and deferred prop': [
    200,
    async ({ member, name }) => {
      expectPage(await member.page(), name)
      equal((await member.page('/notes', DEFERRED)).props.total, name)
    },
  ],
  'first page as HTML': [
    100,
    async ({ member, name }) => {
      const { body } = await member.send('GET', '/notes')
      expectPage(JSON.parse(/application\/json">(.*?)<\/script>/s.exec(body)![1]!), name)
    },
  ],
  'saved form': [
    120,
    async ({ member, name, mark }) => {
      await member.post('/notes', { text: mark, agreed: true })
      expectPage(await member.page(), name, { flash: { notice: `Saved ${mark}` } })
    },
  ],
  'failing form during a poll': [
    120,
    async ({ member, name, mark }) => {
      const [poll] = await Promise.all([
        member.page('/notes', { 'cache-control': 'no-cache' }),
        member.post('/notes', { text: mark }),
      ])
      expectPage(poll, name)
      expectPage(await member.page(), name, { errors: { text: `Refused ${mark}` } })
    },
  ],
  'live validation': [
    50,
    async ({ member, mark }) => {
      const { body } = await member.post('/notes', { text: mark }, { precognition: 'true' })
      deepEqual(JSON.parse(body).errors, { text: [`Refused ${mark}`] })
    },
  ],
  'signing out and in': [
    30,
    async ({ member, name }) => {
      await member.post('/sign-out')
      expectPage(await member.page(), null, { flash: { notice: `Bye ${name}` } })
      await member.post('/sign-in', { user: name })
      expectPage(await member.page(), name)
    },
  ],
  'refused requests': [
    40,
    async ({ member, name, mark }) => {
      equal((await member.post('/notes', {}, { 'sec-fetch-site': 'cross-site' })).status, 403)
      equal((await member.send('POST', '/notes', { 'content-type': 'application/json' }, '{')).status, 400)
      expectPage(await member.page(`/${mark}`), name)
    },
  ],
  'upload in memory': [37, upload(10_000)],
  'upload through disk': [3, upload(1_500_000)],
}
