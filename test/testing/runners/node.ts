import assert from 'node:assert/strict'
import { test } from 'node:test'
import { parseMessage, resolveProps, testClient } from 'inertia-endpoints/testing'
import { createApp, saveNote, showNote } from './app.js'

await test('a form goes round', async () => {
  const client = testClient(await createApp())
  const shown = await client.get<typeof showNote>('/note')
  assert.equal(shown.props.note.title, 'Hi')
  assert.deepEqual(shown.viewData, { title: 'Notes' })
  assert.deepEqual((await client.post('/note', {})).errors, { stars: 'Required' })
  const saved = await client.post('/note', { stars: 1, file: new File(['text'], 'a.txt') })
  assert.deepEqual([saved.errors, saved.flash], [{}, { text: 'text' }])
})

await test('endpoints are tested directly', async () => {
  assert.deepEqual(await parseMessage(saveNote, { stars: '2' }), { message: { stars: 2 } })
  assert.deepEqual(await resolveProps(showNote.execute({ message: {} }), { only: ['views'] }), { views: 3 })
})
