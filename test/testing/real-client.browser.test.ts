import { fileURLToPath } from 'node:url'
import {
  always,
  deepMerge,
  defer,
  html,
  invalid,
  merge,
  once,
  optional,
  redirect,
  render,
  scroll,
} from 'inertia-endpoints'
import { testClient } from 'inertia-endpoints/testing'
import { build } from 'vite'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { createApp, serve } from '../support/app.js'
import { describeInBrowser, useBrowser } from '../support/browser.js'

/** An app whose answers depend only on the requests that it has had. */
async function countingApp(script = '') {
  const template = ({ body }) =>
    html`<!doctype html>${body}
      <script src="/inertia.js"></script>`
  const app = await createApp({ version: 'v1', csrf: { token: true }, template })
  app.get('/inertia.js', (_, reply) => reply.type('text/javascript').send(script))
  let n = 0
  let loads = 0
  const rows = () => [
    { id: n, n },
    { id: n + 1, n },
  ]
  const metadata = () => ({ currentPage: n, previousPage: null, nextPage: n + 1 })
  serve(app, 'GET /feed', () => {
    n++
    return render('Feed', {
      n,
      big: 2n ** 64n + BigInt(n),
      nested: { a: n, b: { c: n, d: always(n) }, list: merge([n]) },
      appended: merge(rows, { matchOn: 'id' }),
      prepended: merge(rows, { prepend: true, matchOn: 'id' }),
      object: merge({ [`k${n}`]: n }),
      deep: deepMerge({ inner: { rows: rows(), [`k${n}`]: n } }, { matchOn: 'inner.rows.id' }),
      paged: scroll({ data: rows(), n }, { metadata }),
      asked: optional(() => n),
      plans: once(() => ++loads, { key: 'plans' }),
    })
  })
  serve(app, 'GET /other', () => render('Other', { shop: { offers: once(() => ++loads, { key: 'plans' }) } }))
  const fail = () => Promise.reject(new Error('No'))
  serve(app, 'GET /late', () =>
    render('Late', { late: defer(() => 1), broken: defer(fail, { rescue: true }) }),
  )
  serve(
    app,
    'PUT /save',
    async ({ message: { to, file, ...rest } }) =>
      to
        ? redirect(to, { flash: { ...rest, text: await file?.text() }, refresh: 'plans' })
        : invalid({ to: 'Where?' }),
    { schema: z.object({ to: z.string(), tags: z.array(z.string()).optional(), file: z.file().optional() }) },
  )
  return app
}

type Step = [action: string, url: string, data: object, options: object]
const reload = (options): Step => ['reload', '', {}, options]
const steps: Step[] = [
  reload({ only: ['appended', 'prepended', 'object', 'deep', 'paged'] }),
  reload({ only: ['nested.b.c', 'nested.list', 'asked'] }),
  reload({ except: ['nested.a', 'big'] }),
  reload({ only: ['appended', 'paged'], reset: ['paged'] }),
  reload({ only: ['paged'], headers: { 'X-Inertia-Infinite-Scroll-Merge-Intent': 'prepend' } }),
  reload({ reset: ['nested.list'] }),
  reload({ only: ['plans'] }),
  reload({}),
  ['get', '/other', {}, {}],
  ['get', '/feed', { q: 'a b' }, {}],
  ['put', '/save', { to: '' }, { errorBag: 'side' }],
  reload({ only: ['n'] }),
  ['put', '/save', { to: '/other#end', tags: ['a', 'b'] }, {}],
  ['put', '/save', { to: '/feed', tags: ['c'], file: 'content' }, { only: ['n'] }],
  ['put', '/save', { to: '/late' }, {}],
  reload({ only: ['late'] }),
]

function comparable({ component, url, props, flash = {}, onceProps, scrollProps, rescuedProps = [] }: any) {
  return { component, url, props, flash, onceProps, scrollProps, rescuedProps }
}

describeInBrowser('beside the official client', () => {
  const open = useBrowser()

  test('testClient holds the same page after every step', async () => {
    const entry = fileURLToPath(import.meta.resolve('@inertiajs/core'))
    const [bundle]: any = await build({
      configFile: false,
      logLevel: 'silent',
      define: { 'process.env.NODE_ENV': '"production"' },
      build: { write: false, minify: false, lib: { entry, formats: ['iife'], name: 'Inertia' } },
    })
    const served = await countingApp(bundle.output[0].code)
    const { page } = await open()
    await page.goto(`${await served.listen({ host: '127.0.0.1', port: 0 })}/feed`)
    await page.evaluate(() => {
      const { Inertia } = window as any
      Inertia.router.init({
        initialPage: Inertia.getInitialPageFromDOM('app'),
        resolveComponent: async (name) => name,
        swapComponent: async (shown) => void ((window as any).shown = shown.page),
      })
    })
    await page.waitForFunction('window.shown')
    const client = testClient(await countingApp())
    await client.get('/feed')

    for (const step of steps) {
      await page.evaluate(([action, url, data, options]: any) => {
        const { router } = (window as any).Inertia
        const sent = data.file ? { ...data, file: new File([data.file], 'a.txt') } : data
        return new Promise<void>((done) => {
          const all = { ...options, onSuccess: () => done(), onError: () => done() }
          if (action === 'reload') router.reload(all)
          else router[action](url, sent, all)
        })
      }, step)
      const [action, url, data, options]: any = step
      const sent = data.file ? { ...data, file: new File([data.file], 'a.txt') } : data
      await (action === 'reload' ? client.reload(options) : client[action](url, sent, options))
      if (client.page?.deferredProps) {
        await client.loadDeferred()
        await page.waitForFunction('window.shown.props.late')
      }
      expect(comparable(client.page), JSON.stringify(step)).toEqual(
        comparable(await page.evaluate('window.shown')),
      )
    }
  })
})
