import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { MemoryStore } from '@fastify/session'
import { redirect, render } from 'inertia-endpoints'
import { vite } from 'inertia-endpoints/vite'
import { expect, test, vi } from 'vitest'
import { createApp, secret, serve, visitor } from '../support/app.js'
import { copyProject, edit, start } from './projects.js'

async function devApp(root: string, options = {}, plugin = {}, pluginTimeout = 0) {
  const assets = vite({ root, entry: 'src/app.jsx', dev: true, ...options })
  const app = await createApp({ assets, ssr: { timeout: 30_000 }, ...plugin }, { pluginTimeout })
  serve(app, 'GET /', () => render('Home', { name: 'Ada' }))
  return app
}

test("modules cost no session lookup, and Vite keeps off the app's own paths", async () => {
  const store = new MemoryStore()
  const get = vi.spyOn(store, 'get')
  const root = copyProject('dev-paths')
  const app = await devApp(root, {}, { session: { secret, store } })
  serve(app, 'GET /server', () => render('Home'))
  serve(app, 'POST /', () => redirect('/', { flash: { notice: 'Hello' } }))
  const user = visitor(app)
  await user.post('/')

  expect((await user.request({ url: '/@dev/src/app.css' })).body).toContain('margin: 7px')
  expect((await user.request({ url: '/robots.txt' })).body).toBe('Allow: /\n')
  expect(get).not.toHaveBeenCalled()

  expect((await user.page('/server')).component).toBe('Home')
  for (const url of ['/server.js', '/src/app.jsx', '/@dev/missing.js', '/new.txt']) {
    expect([url, (await app.inject(url)).statusCode]).toEqual([url, 404])
  }
  writeFileSync(join(root, 'public/new.txt'), 'added later')
  expect((await app.inject('/new.txt')).body).toBe('added later')
  writeFileSync(join(root, 'public/new@2x ü.txt'), 'odd name')
  for (const url of ['/new@2x%20%C3%BC.txt', '/new%402x%20%c3%bc.txt'])
    expect((await app.inject(url)).body).toBe('odd name')
})

test("source is refused to a host name that Vite's config does not allow", async () => {
  const app = await devApp(copyProject('dev-host'))
  const response = await app.inject({ url: '/@dev/server.js', headers: { host: 'app.example' } })
  expect(response.statusCode).toBe(403)
})

test('an upgrade that is not for hot reload does not hang', async () => {
  const app = await devApp(copyProject('dev-upgrade'))
  const url = await app.listen({ host: '127.0.0.1', port: 0 })
  const upgrade = request(`${url}/socket`, { headers: { connection: 'upgrade', upgrade: 'websocket' } }).end()
  expect((await once(upgrade, 'error'))[0].code).toBe('ECONNRESET')
})

test('a page that cannot be rendered is logged and left to the client, until it is mended', async () => {
  const root = copyProject('dev-broken')
  edit(root, 'src/pages/Home.jsx', 'if (fail)', 'if (!fail)')
  const app = await devApp(root, { ssr: true })
  expect((await app.inject('/')).body).toContain('<div id="app"></div>')
  expect(app.logs.find(({ err }) => err).err.stack).toMatch(/Home failed\n.*Home\.jsx:8:/)

  edit(root, 'src/pages/Home.jsx', 'if (!fail)', 'if (fail)')
  await expect.poll(async () => (await app.inject('/')).body).toContain('<h1>Hello, <!-- -->Ada</h1>')
})

test("a hand-written SSR entry that starts Inertia's server opens no port", async () => {
  const root = copyProject('dev-own-entry')
  edit(root, 'assets.js', 'ssr: true', "ssr: 'src/ssr.js'")
  writeFileSync(
    join(root, 'src/ssr.js'),
    `import createServer from '@inertiajs/react/server'
    const render = (page) => ({ head: [], body: 'By hand: ' + page.component })
    export default createServer(render, { host: '127.0.0.1', port: 0 })`,
  )
  const { url } = await start(root, 'exec node server.js')
  expect(await (await fetch(url)).text()).toContain('By hand: Home')
  expect(await (await fetch(`${url}/ports`)).json()).toBe(1)
})

test('start-up names an entry that does not exist', async () => {
  await expect(devApp(copyProject('dev-entry'), { entry: 'src/main.jsx' })).rejects.toMatchObject({
    code: 'INERTIA_VITE_ENTRY',
    message: expect.stringContaining('src/main.jsx'),
  })
})

test('start-up fails when the Vite config lacks the plugin', async () => {
  const root = copyProject('dev-plugin')
  edit(root, 'vite.config.js', 'assets.plugin', 'null')
  await expect(devApp(root)).rejects.toMatchObject({ code: 'INERTIA_VITE_PLUGIN' })
})

test('start-up without Vite names both ways out', async () => {
  await expect(
    start(copyProject('dev-no-vite'), 'exec node --import ./without-vite.js server.js'),
  ).rejects.toThrow(/npm install -D vite.*NODE_ENV=production/)
})

test('a Vite config may use __dirname', async () => {
  const root = copyProject('dev-dirname')
  edit(root, 'vite.config.js', "cacheDir: '.cache'", "cacheDir: __dirname + '/.cache'")
  expect((await (await devApp(root)).inject('/')).body).toContain('src="/@dev/src/app.jsx"')
})

/** A project whose Vite config does not finish loading until the test lets it. */
function heldProject(name: string) {
  const root = copyProject(name)
  const wait = `import { existsSync } from 'node:fs'
    while (!existsSync(import.meta.dirname + '/go')) await new Promise((resolve) => setTimeout(resolve, 20))`
  edit(root, 'vite.config.js', 'export default', `${wait}\nexport default`)
  return { root, release: () => writeFileSync(join(root, 'go'), '') }
}

test("requests wait for a Vite that is slower than Fastify's pluginTimeout", async () => {
  const { root, release } = heldProject('dev-slow')
  const app = await devApp(root, {}, {}, 6000)
  const answers = Promise.all(['/', '/robots.txt'].map(async (url) => (await app.inject(url)).body))
  release()
  expect(await answers).toEqual([expect.stringContaining('/@dev/src/app.jsx'), 'Allow: /\n'])
})

test('a slow Vite that then fails is logged, and requests fail with its error', async () => {
  const { root, release } = heldProject('dev-slow-failure')
  edit(root, 'vite.config.js', 'assets.plugin', 'null')
  const app = await devApp(root, {}, {}, 6000)
  release()
  expect((await app.inject('/')).json()).toMatchObject({ statusCode: 500, code: 'INERTIA_VITE_PLUGIN' })
  expect(app.logs).toContainEqual(expect.objectContaining({ msg: 'Vite failed to start.' }))
})

test('under tsx watch, an edit of the server restarts it once', { timeout: 120_000 }, async () => {
  const root = copyProject('dev-tsx-watch')
  const { output } = await start(
    root,
    `exec node "${createRequire(import.meta.url).resolve('tsx/cli')}" watch server.js`,
  )
  const urls = () => output().match(/http:\/\/127\.0\.0\.1:\d+/g)!
  edit(root, 'server.js', "'Ada'", "'Grace'")
  await expect.poll(urls, { timeout: 60_000 }).toHaveLength(2)
  expect(await (await fetch(urls()[1]!)).text()).toContain('<h1>Hello, <!-- -->Grace</h1>')
  expect(output().match(/Restarting|Rerunning/g)).toHaveLength(1)
})
