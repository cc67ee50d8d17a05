import { expect, test } from '@jest/globals'
import {
  type InertiaMatchers,
  matchers,
  parseMessage,
  resolveProps,
  testClient,
} from 'inertia-endpoints/testing'
import { createApp, saveNote, showNote } from './app.js'

declare module 'expect' {
  interface Matchers<R, T> extends InertiaMatchers<R, T> {}
}
expect.extend(matchers)

test('a form goes round', async () => {
  const client = testClient(await createApp())
  const shown = await client.get<typeof showNote>('/note')
  expect(shown).toRenderComponent(/^Note$/)
  expect(shown).toHaveProps({ note: { title: 'Hi', at: expect.any(String) } })
  expect(shown).toHaveViewData({ title: 'Notes' })
  expect(await client.loadDeferred()).toHaveProp('views', 3)
  expect(await client.post('/note', {})).toHaveErrors({ stars: 'Required' })
  const saved = await client.post('/note', { stars: 1, file: new File(['text'], 'a.txt') })
  expect(saved).toRedirectTo('/note')
  expect(saved).toHaveFlash({ text: 'text' })
  expect(saved).not.toHaveErrors()
  expect(await client.post('/note', {})).toHaveErrors(expect.objectContaining({ stars: 'Required' }))
})

test('endpoints are tested directly', async () => {
  expect(await parseMessage(saveNote, { stars: '2' })).toEqual({ message: { stars: 2 } })
  await expect(resolveProps(showNote.execute({ message: {} }))).resolves.toHaveDeferredProps(
    'views',
    'default',
  )
})

test('a wrong expectation neither compiles nor passes', async () => {
  const props = await resolveProps(showNote.execute({ message: {} }), { all: true })
  // @ts-expect-error: views is a number
  expect(() => expect(props).toHaveProps({ views: 'three' })).toThrow(
    /- +"views": "three",.*\+ +"views": 3,/s,
  )
  // @ts-expect-error: there is no such prop
  expect(() => expect(props).toHaveProps({ veiws: 3 })).toThrow('It has: note, views')
})
