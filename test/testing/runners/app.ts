import Fastify from 'fastify'
import { defer, defineEndpoint, inertia, mount, redirect, render } from 'inertia-endpoints'
import { z } from 'zod'

export const showNote = defineEndpoint({
  meta: { method: 'GET', path: '/note' },
  execute: () =>
    render(
      'Note',
      { note: { title: 'Hi', at: new Date(0) }, views: defer(async () => 3) },
      { viewData: { title: 'Notes' } },
    ),
})

export const saveNote = defineEndpoint({
  meta: { method: 'POST', path: '/note' },
  schema: z.object({ stars: z.int(), file: z.file().optional() }),
  execute: async ({ message }) => redirect('/note', { flash: { text: await message.file?.text() } }),
})

export async function createApp() {
  const app = Fastify()
  await app.register(inertia, {
    session: { secret: 'a secret for tests, 32 characters or more' },
    csrf: { token: true },
    version: 'v1',
  })
  mount(app, [showNote, saveNote])
  return app
}
