// The app under soak, on the default memory store. Everything that it sends names the user it is meant for.
import { readdirSync } from 'node:fs'
import { setImmediate as nextTurn } from 'node:timers/promises'
import Fastify from 'fastify'
import { defer, defineEndpoint, inertia, json, mount, redirect, render } from 'inertia-endpoints'
import { z } from 'zod'

declare module 'fastify' {
  interface Session {
    user?: string
  }
}

const uploads = process.argv[2]!
process.env.TMPDIR = uploads
process.on('disconnect', () => process.exit())

const app = Fastify({ logger: { level: 'error' } })
const userOf = (request) => request.session.get('user') ?? null
// Waiting lets the requests of other users run in between.
const later = (value) => () => nextTurn(value)

await app.register(inertia, {
  session: { secret: 'a secret for the soak run, 32 characters' },
  csrf: { token: true },
  share: (request) => ({ user: later(userOf(request)) }),
  onError: ({ status }) => render('Error', { status }),
})
app.setNotFoundHandler((_, reply) => reply.inertia(render('Error', { status: 404 }, { status: 404 })))

mount(app, [
  defineEndpoint({
    meta: { method: 'GET', path: '/notes' },
    execute: (_, request) =>
      render('Notes', {
        rows: Array.from({ length: 25 }, (_, id) => ({ id, owner: userOf(request) })),
        total: defer(later(userOf(request))),
      }),
  }),
  defineEndpoint({
    meta: { method: 'POST', path: '/notes' },
    schema: z.object({ text: z.string(), agreed: z.boolean() }),
    validate: ({ message }) => later(message.agreed ? undefined : { text: `Refused ${message.text}` })(),
    execute: ({ message }) => redirect('/notes', { flash: { notice: `Saved ${message.text}` } }),
  }),
  defineEndpoint({
    meta: { method: 'POST', path: '/upload' },
    schema: z.object({ file: z.file() }),
    execute: async ({ message }) => json((await message.file.text()).trim()),
  }),
  defineEndpoint({
    meta: { method: 'POST', path: '/sign-in' },
    schema: z.object({ user: z.string() }),
    async execute({ message }, request) {
      await request.session.regenerate()
      request.session.set('user', message.user)
      return redirect('/notes')
    },
  }),
  defineEndpoint({
    meta: { method: 'POST', path: '/sign-out' },
    async execute(_, request) {
      const user = userOf(request)
      await request.session.destroy()
      return redirect('/notes', { flash: { notice: `Bye ${user}` }, clearHistory: true })
    },
  }),
])

process.on('message', () => {
  globalThis.gc!()
  const { heapUsed, rss } = process.memoryUsage()
  process.send!({ heapUsed, rss, uploads: readdirSync(uploads).length })
})
process.send!(await app.listen({ port: 0, host: '127.0.0.1' }))
