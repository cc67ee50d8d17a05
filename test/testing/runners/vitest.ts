// Only compiled: matchers.test.ts runs the matchers under Vitest.
import Fastify from 'fastify'
import {
  type InertiaMatchers,
  matchers,
  parseMessage,
  resolveProps,
  testClient,
} from 'inertia-endpoints/testing'
import { expect, expectTypeOf } from 'vitest'
import { createApp, saveNote, showNote } from './app.js'

declare module 'vitest' {
  interface Matchers<T> extends InertiaMatchers<void, T> {}
}
expect.extend(matchers)

export const client = testClient(await createApp())
testClient(Fastify({ http2: true }))

type Props = { note: { title: string; at: string }; views?: number }
const response = showNote.execute({ message: {} })
export const shown = await client.get<typeof showNote>('/note')
export const props = await resolveProps(response)
expectTypeOf(shown.props).toEqualTypeOf<Props>()
expectTypeOf(props).toEqualTypeOf<Props>()
expectTypeOf(await resolveProps(response, { only: ['views'] })).toEqualTypeOf<Partial<Props>>()
expectTypeOf((await client.get('/note')).props).toEqualTypeOf<Record<string, unknown>>()

export const parsed = await parseMessage(saveNote, {})
if (parsed.errors) expectTypeOf(parsed.errors.stars).toEqualTypeOf<string | undefined>()
else expectTypeOf(parsed.message.stars).toEqualTypeOf<number>()
// @ts-expect-error: there is no such field
expect(parsed.errors?.starz).toBeUndefined()

expect(shown).toHaveProps({ 'note.title': 'Hi', note: { title: 'Hi', at: expect.any(String) } })
expect(shown).toHaveExactProps({ note: expect.anything(), shared: 1 })
expect(await client.get('/note')).toHaveProps({ anything: 1 })
expect(await client.get('/note')).toHaveFlash({ notice: 'Saved' })
expect(shown.page).toHaveProps({ views: 1 })
await expect(client.get('/note')).resolves.toHaveProps({ views: 1 })
// @ts-expect-error: views is a number
expect(shown).toHaveProps({ views: 'three' })
// @ts-expect-error: there is no such prop
expect(response).toHaveProps({ veiws: 3 })
// @ts-expect-error: there is no such prop
expect(props).toHaveProps({ 'not.title': 'Hi' })
// @ts-expect-error: a URL is text
expect(shown).toRedirectTo(302)
