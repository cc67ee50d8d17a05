import { html, render } from 'inertia-endpoints'
import { expect, test } from 'vitest'
import { createApp, pageIn, serve, servePage } from '../support/app.js'

test('no prop, URL or flash value can end the script, open a comment or act as a pattern', async () => {
  const text = "</script><!--<script>$& $` $' \u2028 \\u003c"
  const app = await createApp()
  servePage(app, '/', { [text]: text }, { flash: { text } })
  const { body } = await app.inject('/?q=$&$`')
  expect(pageIn(body)).toMatchObject({ props: { [text]: text }, flash: { text }, url: '/?q=$&$`' })
  expect(body.match(/<\/?script|<!--/g)).toEqual(['<script', '</script'])
})

test('a template gets the page, the request and view data from the app, a hook and the response', async () => {
  const app = await createApp({
    rootId: 'root',
    viewData: { a: 'app', b: 'app', c: 'app' },
    template: async ({ head, body, page, viewData, request }) =>
      html`${head}${page.component} ${request.url} ${Object.values(viewData).join()}${body}`,
  })
  app.addHook('onRequest', async (request) => request.inertia.viewData({ b: 'hook', c: 'hook' }))
  servePage(app, '/', {}, { viewData: { c: '<b>' } })
  const { body } = await app.inject('/')
  expect(body).toMatch(/^Page \/ app,hook,&lt;b&gt;<script data-page="root" .*<div id="root"><\/div>$/)
  expect(JSON.stringify(pageIn(body))).not.toContain('hook')
})

test("a response's template wins over the mount's, and that over the plugin's", async () => {
  const app = await createApp({ template: () => 'plugin' })
  const options = { template: () => 'mount' }
  servePage(app, '/plugin')
  serve(app, 'GET /mount', () => render('Page'), {}, options)
  serve(app, 'GET /response', () => render('Page', {}, { template: () => 'response' }), {}, options)
  for (const name of ['plugin', 'mount', 'response']) expect((await app.inject(`/${name}`)).body).toBe(name)
})

test('a template that returns nothing is an error', async () => {
  const app = await createApp({ template: (() => {}) as any })
  servePage(app, '/')
  expect((await app.inject('/')).json().code).toBe('INERTIA_TEMPLATE')
})

test('html escapes values, joins lists and keeps markup', () => {
  const items = ['<a>', `"'&`].map((item) => html`<li>${item}</li>`)
  expect(String(html`${items}${null}${undefined}${false}${0}${html.raw('<hr>')}`)).toBe(
    '<li>&lt;a&gt;</li><li>&quot;&#39;&amp;</li>0<hr>',
  )
})
