import { cached, html } from 'inertia-endpoints'
import { expect, test } from 'vitest'
import { createApp, INERTIA, servePage } from '../support/app.js'

const text = 'Łódź </script> 🌍 $& '.repeat(10_000)

test('a large page arrives whole, with its length in bytes', async () => {
  const app = await createApp()
  servePage(app, '/', { text, kept: cached(() => text, { key: 'a', ttl: 60 }) })
  const visit = await app.inject({ url: '/', headers: INERTIA })
  const document = await app.inject('/')
  const inDocument = /type="application\/json">([^<]*)<\/script>/.exec(document.body)![1]!

  for (const json of [visit.body, inDocument])
    expect(JSON.parse(json).props).toEqual({ text, kept: text, errors: {} })
  expect(visit.headers['content-type']).toBe('application/json; charset=utf-8')
  expect(Number(visit.headers['content-length'])).toBe(visit.rawPayload.length)
  const head = await app.inject({ method: 'HEAD', url: '/' })
  expect([head.body, Number(head.headers['content-length'])]).toEqual(['', document.rawPayload.length])
})

test("every onSend hook gets a large page as a string, even one that a plugin adds to the route's end", async () => {
  const app = await createApp()
  const sign = (name: string) => async (_request, _reply, payload) => payload.concat(name)
  app.addHook('onSend', sign(' app'))
  app.addHook('onRoute', (route) => void (route.onSend = [...[route.onSend ?? []].flat(), sign(' route')]))
  servePage(app, '/', { text })
  expect((await app.inject('/')).body.slice(-10)).toBe(' app route')
})

test('a hook that changes a large page without changing its length has its text sent', async () => {
  const app = await createApp()
  app.addHook('onSend', async (_request, _reply, payload: string) => payload.replaceAll('Łódź', 'Oslo'))
  servePage(app, '/', { kept: cached(() => text, { key: 'a', ttl: 60 }) })
  const { props } = (await app.inject({ url: '/', headers: INERTIA })).json()
  expect(props.kept).toBe(text.replaceAll('Łódź', 'Oslo'))
})

test('a large body stays whole in nested markup, in a list and in a plain string', async () => {
  // oxfmt-ignore
  const templates = [
    ({ body }) => html`<main>${html`<p>${'<'}</p>${body}<hr />`}</main>`,
    ({ body }) => html`<main>${[html`<p>${'<'}</p>`, body]}<hr /></main>`,
    ({ body }) => `<main><p>&lt;</p>${body}<hr /></main>`,
  ]
  const documents: string[] = []
  for (const template of templates) {
    const app = await createApp({ template })
    servePage(app, '/', { kept: cached(() => text, { key: 'a', ttl: 60 }) })
    documents.push((await app.inject('/')).body)
  }
  expect(documents[2]).toMatch(/^<main><p>&lt;<\/p><script.*<div id="app"><\/div><hr \/><\/main>$/)
  expect(documents).toEqual([documents[2], documents[2], documents[2]])
})
