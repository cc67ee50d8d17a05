import Fastify from 'fastify'
import { defineEndpoint, html, inertia, mount, redirect, render } from 'inertia-endpoints'
import { z } from 'zod'
import { announce, formSchema, rowsByCount, secret, version } from './work.mjs'

const [mode, ssrUrl] = process.argv.slice(2)
const ssr = mode === 'ssr' ? (ssrUrl ? { url: ssrUrl } : await import('./react-page.mjs')) : undefined

const app = Fastify()
await app.register(inertia, {
  session: mode === 'session' && { secret },
  version,
  ssr: ssr && { url: ssr.url, render: ssr.render },
  // oxfmt-ignore
  template: ({ head, body }) => html`<!doctype html><html><head>${head}</head><body>${body}</body></html>`,
  share: mode === 'session' ? (request) => ({ userId: request.session.userId }) : undefined,
})

mount(app, [
  defineEndpoint({
    meta: { method: 'GET', path: '/rows/:count' },
    execute: ({ message }) => render('Rows', { rows: rowsByCount[message.count] }),
  }),
  defineEndpoint({
    meta: { method: 'POST', path: '/contacts' },
    schema: formSchema(z),
    execute: ({ message }) => redirect(`/rows/${message.seats - 1}`),
  }),
])

app.get('/sign-in', (request) => {
  request.session.userId = 1
  return 'ok'
})

await app.listen({ host: '127.0.0.1', port: 0 })
announce(app.server.address().port)
