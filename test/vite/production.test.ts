import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { brotliDecompressSync, gunzipSync } from 'node:zlib'
import compress from '@fastify/compress'
import cookie from '@fastify/cookie'
import cors from '@fastify/cors'
import helmet from '@fastify/helmet'
import { MemoryStore } from '@fastify/session'
import fastifyStatic from '@fastify/static'
import { build as esbuild } from 'esbuild'
import { inertia, redirect, render } from 'inertia-endpoints'
import { vite, type ViteOptions } from 'inertia-endpoints/vite'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { bareApp, createApp, pageIn, secret, serve, visitor } from '../support/app.js'
import { build, copyProject, edit, freePort, start } from './projects.js'

let root: string
let manifest
let ssrPort: number

beforeAll(async () => {
  root = copyProject('production')
  ssrPort = await freePort()
  writeFileSync(join(root, 'public/a b:ü%.txt'), 'odd name')
  writeFileSync(join(root, 'public/.env'), 'hidden')
  await build(root, '', { SSR_PORT: ssrPort })
  // Production needs no source.
  rmSync(join(root, 'src'), { recursive: true })
  manifest = JSON.parse(readFileSync(join(root, 'dist/client/.vite/manifest.json'), 'utf8'))
})

const assetsOf = (options: Partial<ViteOptions> = {}) =>
  vite({ root, entry: ['src/app.jsx', 'src/theme.css'], dev: false, ...options })
const urlOf = (source: string) => `/${manifest[source].file}`

function withPages(app) {
  serve(app, 'GET /', () => render('Home', { name: 'Ada' }))
  serve(app, 'GET /users', () => render('Users/Index'))
  serve(app, 'GET /unknown', () => render('Unknown'))
  return app
}

const appWith = async (options: Partial<ViteOptions> = {}, plugin = {}) =>
  withPages(await createApp({ assets: assetsOf(options), ...plugin }))

/** A copy of the build, changed by the test. */
function changedBuild(outDir: string, file: string, from: string, to: string) {
  cpSync(join(root, 'dist'), join(root, outDir), { recursive: true })
  edit(join(root, outDir), file, from, to)
  return { outDir }
}

const linksIn = (html: string, rel: string) =>
  [...html.matchAll(new RegExp(`rel="${rel}" href="([^"]+)"`, 'g'))].map((match) => match[1])

describe('tags', () => {
  test("load the entries, their imports, and only this page's chunk and styles", async () => {
    const { body } = await (await appWith()).inject('/users')
    const users = manifest['src/pages/Users/Index.jsx']
    const shared = users.imports.map(urlOf).filter((url) => url !== urlOf('src/app.jsx'))

    expect(body).toContain(`<script type="module" src="${urlOf('src/app.jsx')}"></script>`)
    expect(linksIn(body, 'stylesheet')).toEqual([
      `/${manifest['src/app.jsx'].css[0]}`,
      urlOf('src/theme.css'),
      `/${users.css[0]}`,
    ])
    expect(linksIn(body, 'modulepreload')).toEqual([...shared, `/${users.file}`])
  })

  test.for([
    ['recorded', '"lazy"', '"lazy"', 'Users/Index'],
    ['of an older build', '"lazy"', '"unknown"', 'Index'],
  ] as const)(
    "find a page whose chunk has no source in Vite 7's manifest, %s",
    async ([name, from, to, component]) => {
      const built = changedBuild(name, 'client/.vite/inertia.json', from, to)
      const { 'src/pages/Users/Index.jsx': users, ...others } = manifest
      const shared = { ...others, '_Index-B2x9aaaa.js': { ...users, src: undefined } }
      writeFileSync(join(root, name, 'client/.vite/manifest.json'), JSON.stringify(shared))
      edit(join(root, name), 'client/.vite/inertia.json', '"pages":', '"none":')
      const app = await appWith(built)
      serve(app, 'GET /shared', () => render(component))
      expect(linksIn((await app.inject('/shared')).body, 'stylesheet')).toContain(`/${users.css[0]}`)
    },
  )

  test('load the entries alone for a component with no chunk', async () => {
    // As with a `resolve` of the app's own, this build does not know its pages.
    const built = changedBuild('own-resolve', 'client/.vite/inertia.json', '"pages":', '"unknown":')
    const { body } = await (await appWith(built)).inject('/unknown')
    expect(body).toContain(urlOf('src/app.jsx'))
    expect(linksIn(body, 'stylesheet')).toHaveLength(2)
  })

  test("take helmet's nonces, new for each response", async () => {
    const app = bareApp()
    await app.register(helmet, { enableCSPNonces: true })
    await app.register(inertia, { session: false, assets: assetsOf() })
    withPages(app)

    for (const { body, headers } of [await app.inject('/'), await app.inject('/')]) {
      const policy = String(headers['content-security-policy'])
      const script = /script-src [^;]*'nonce-(\w+)'/.exec(policy)![1]
      const style = /style-src [^;]*'nonce-(\w+)'/.exec(policy)![1]
      const tags = body.match(/<(?:link|script(?! data-page)|meta property)[^>]*>/g)!
      expect(tags.length).toBeGreaterThan(4)
      for (const tag of tags) expect(tag).toContain(`nonce="${tag.includes('"module') ? script : style}"`)
    }
  })

  test("take an app's own nonce, as text", async () => {
    const { body } = await (await appWith({ nonce: () => '$&"><b>' })).inject('/')
    expect(body).toContain('<script nonce="$&amp;&quot;&gt;&lt;b&gt;" type="module"')
  })

  test('point at a CDN when the build has one as its base', async () => {
    const cdn = changedBuild('cdn', 'client/.vite/inertia.json', '"/"', '"https://cdn.example/v/"')
    const app = await appWith(cdn)
    expect((await app.inject('/')).body).toContain(`src="https://cdn.example/v${urlOf('src/app.jsx')}"`)
    expect((await app.inject(urlOf('src/app.jsx'))).statusCode).toBe(200)
  })
})

test('a CDN may fetch the files with its path or without, and any origin may read them', async () => {
  const cdn = changedBuild('cdn-path', 'client/.vite/inertia.json', '"/"', '"//cdn.example/v/"')
  const app = await appWith(cdn)
  for (const url of [urlOf('src/app.jsx'), `/v${urlOf('src/app.jsx')}`]) {
    const { statusCode, headers } = await app.inject(url)
    expect([statusCode, headers['access-control-allow-origin']]).toEqual([200, '*'])
  }
  expect((await app.inject('/')).headers).not.toHaveProperty('access-control-allow-origin')
  expect((await (await appWith()).inject('/robots.txt')).headers).not.toHaveProperty(
    'access-control-allow-origin',
  )
})

test('a component that the build lacks is logged, and answered with the error page', async () => {
  const app = await appWith({}, { onError: () => render('Home', { name: 'error page' }) })
  const { statusCode, body } = await app.inject({ url: '/unknown', headers: { accept: 'text/html' } })
  const page = pageIn(body)
  expect([statusCode, page.component]).toEqual([500, 'Home'])
  const visit = await visitor(app).get('/unknown', { 'x-inertia-version': page.version })
  expect([visit.statusCode, visit.json().component]).toEqual([500, 'Home'])
  const err = { code: 'INERTIA_PAGE_MISSING', message: expect.stringContaining('"Unknown"') }
  expect(app.logs.filter(({ level }) => level >= 50)).toMatchObject([{ err }, { err }])
})

test('nothing of development is shown, served or built in', async () => {
  const app = await appWith()
  serve(app, 'GET /throws', () => Promise.reject(new Error('No luck')))
  const { body } = await app.inject({ url: '/throws', headers: { accept: 'text/html' } })
  expect(JSON.parse(body)).toEqual({ statusCode: 500, error: 'Internal Server Error', message: 'No luck' })
  expect((await app.inject('/@dev/@vite/client')).statusCode).toBe(404)
  expect((await app.inject(urlOf('src/app.jsx'))).body).not.toContain('inertia-endpoints:reload')
})

describe.for([
  ['alone', false],
  ['beside @fastify/compress', true],
] as const)('compressed copies, %s,', ([_name, hasCompress]) => {
  async function fetcher(options = {}) {
    const app = bareApp()
    await app.register(cors, { origin: true })
    if (hasCompress) await app.register(compress)
    await app.register(inertia, { session: false, assets: assetsOf(options) })
    return (accepted: string, headers = {}, method: 'GET' | 'HEAD' = 'GET') =>
      app.inject({ method, url: urlOf('src/app.jsx'), headers: { 'accept-encoding': accepted, ...headers } })
  }
  const original = () => readFileSync(join(root, 'dist/client', urlOf('src/app.jsx')))
  const unpack = ({ headers, rawPayload }) =>
    ({ br: brotliDecompressSync, gzip: gunzipSync })[headers['content-encoding']]?.(rawPayload) ?? rawPayload

  test.for([
    ['gzip, deflate, br, zstd', 'br'],
    ['GZIP', 'gzip'],
    ['br;q=0.5, gzip', 'gzip'],
    ['br;q=0, *', 'gzip'],
    ['identity', undefined],
    ['', undefined],
  ] as const)('answer %j with %s', async ([accepted, encoding]) => {
    const response = await (await fetcher())(accepted)
    expect(response.headers['content-encoding']).toBe(encoding)
    expect(response.headers).toMatchObject({
      vary: 'Origin, accept-encoding',
      'content-length': String(response.rawPayload.length),
      'content-type': expect.stringContaining('javascript'),
      'cache-control': expect.stringContaining('immutable'),
    })
    expect(unpack(response).equals(original())).toBe(true)
  })

  test('each have an ETag of their own, and answer HEAD', async () => {
    const get = await fetcher()
    const [br, gzip, plain] = await Promise.all(['br', 'gzip', 'identity'].map((accepted) => get(accepted)))
    expect(new Set([br, gzip, plain].map((each) => each!.headers.etag)).size).toBe(3)
    expect(br!.rawPayload.length).toBeLessThan(original().length / 3)
    const fresh = await get('br', { 'if-none-match': br!.headers.etag })
    expect([fresh.statusCode, fresh.body, fresh.headers.vary]).toEqual([304, '', 'Origin, accept-encoding'])
    expect((await get('gzip', { 'if-none-match': br!.headers.etag })).statusCode).toBe(200)
    const { date: _date, ...headers } = br!.headers
    expect((await get('br', {}, 'HEAD')).headers).toMatchObject(headers)
  })

  test('leave a range to the file itself', async () => {
    const get = await fetcher()
    const part = await get('br', { range: 'bytes=10-19' })
    expect([part.statusCode, part.headers['content-encoding']]).toEqual([206, undefined])
    expect(part.rawPayload).toEqual(original().subarray(10, 20))
    const resumed = await get('br', { range: 'bytes=10-', 'if-range': (await get('br')).headers.etag })
    expect([resumed.statusCode, unpack(resumed).length]).toEqual([200, original().length])
  })

  test('are left aside for a file that was changed after the build', async () => {
    const changed = changedBuild(
      `patched-${hasCompress}`,
      `client${urlOf('src/app.jsx')}`,
      'csp-nonce',
      'csp-other',
    )
    expect(String(unpack(await (await fetcher(changed))('br, gzip')))).toContain('csp-other')
  })

  test('are not needed in an older build', async () => {
    const outDir = `older-${hasCompress}`
    cpSync(join(root, 'dist'), join(root, outDir), { recursive: true })
    rmSync(join(root, outDir, 'client/.vite/compressed'), { recursive: true })
    writeFileSync(join(root, outDir, 'client/.vite/inertia.json'), '{"base":"/","hashed":[]}')
    const response = await (await fetcher({ outDir }))('gzip')
    expect(response.headers['content-encoding']).toBe(hasCompress ? 'gzip' : undefined)
    expect(unpack(response).equals(original())).toBe(true)
  })
})

describe('the asset version', () => {
  const versionOf = async (...args) => pageIn((await (await appWith(...args)).inject('/')).body).version

  test('is the same for one build and differs for another', async () => {
    const version = await versionOf()
    expect(version).toMatch(/^\w{32}$/)
    expect(await versionOf({ root: pathToFileURL(root) })).toBe(version)
    expect(await versionOf(changedBuild('next', 'client/.vite/manifest.json', 'Home-', 'Home-2'))).not.toBe(
      version,
    )
  })

  test("gives way to the plugin's own", async () => {
    expect(await versionOf({}, { version: 7 })).toBe('7')
  })
})

describe('files', () => {
  test('with a hash are immutable', async () => {
    const response = await (await appWith()).inject(`${urlOf('src/app.jsx')}?v=1`)
    expect(response.headers['cache-control']).toBe('public, max-age=31536000, immutable')
    expect(response.headers['content-type']).toContain('javascript')
    expect(response.body).toBe(readFileSync(join(root, 'dist/client', urlOf('src/app.jsx')), 'utf8'))
  })

  test('from public/ are revalidated, and answer HEAD and ranges', async () => {
    const app = await appWith()
    const url = '/robots.txt'
    const { headers } = await app.inject({ method: 'HEAD', url })
    expect(headers).toMatchObject({ 'cache-control': 'public, max-age=0', 'content-length': '9' })
    expect((await app.inject({ url, headers: { 'if-none-match': headers.etag } })).statusCode).toBe(304)
    expect((await app.inject({ url, headers: { range: 'bytes=0-4' } })).body).toBe('Allow')
  })

  test.for(['/a%20b%3A%C3%BC%25.txt', '/a%20b:%C3%BC%25.txt', '/.well-known/security.txt'])(
    'include %s',
    async (url) => {
      const app = await appWith()
      // Files are served ahead of such a hook.
      app.addHook('onRequest', (_request, reply) => void reply.code(401).send())
      expect((await app.inject(url)).statusCode).toBe(200)
    },
  )

  test.for([
    '/.vite/manifest.json',
    '/.env',
    '/assets/',
    '/assets/gone.js',
    '/assets/..%2f..%2fssr/render.mjs',
  ])('do not include %s', async (url) => {
    expect((await (await appWith()).inject(url)).statusCode).toBe(404)
  })

  test('that were deleted since the start are a 404 that is not cached', async () => {
    const app = await appWith(changedBuild('deleted', 'client/robots.txt', 'Allow', 'Disallow'))
    rmSync(join(root, 'deleted/client/assets'), { recursive: true })
    const { statusCode, headers } = await app.inject(urlOf('src/app.jsx'))
    expect([statusCode, headers['cache-control']]).toEqual([404, undefined])
  })

  test('cost no lookup in the session store', async () => {
    const store = new MemoryStore()
    const get = vi.spyOn(store, 'get')
    const app = await appWith({}, { session: { secret, store } })
    serve(app, 'POST /', () => redirect('/', { flash: { notice: 'Hello' } }))
    const user = visitor(app)
    await user.post('/')
    // The page that delivers the flash reads the store again before it saves.
    await user.request({ url: '/' })
    get.mockClear()

    expect((await user.request({ url: urlOf('src/app.jsx') })).statusCode).toBe(200)
    expect(get).not.toHaveBeenCalled()
    await user.request({ url: '/' })
    expect(get).toHaveBeenCalledOnce()
  })

  test('leave the session cookie alone when the app parses cookies itself', async () => {
    const app = bareApp()
    await app.register(cookie)
    await app.register(inertia, { session: { secret }, assets: assetsOf() })
    const response = await app.inject({ url: '/robots.txt', cookies: { sessionId: 'signed-in' } })
    expect([response.statusCode, response.cookies]).toEqual([200, []])
  })

  test('are compressed by @fastify/compress', async () => {
    const app = bareApp()
    await app.register(compress)
    await app.register(inertia, { session: false, assets: assetsOf() })
    const url = urlOf('src/app.jsx')
    const { rawPayload } = await app.inject({ url, headers: { 'accept-encoding': 'gzip' } })
    expect(gunzipSync(rawPayload).toString()).toBe((await app.inject(url)).body)
  })

  test.for([
    ['before', '/'],
    ['after', '/'],
    ['before', '/assets/'],
    ['after', '/assets/'],
  ] as const)('live beside @fastify/static registered %s the plugin at %s', async ([order, prefix]) => {
    mkdirSync(join(root, 'uploads'), { recursive: true })
    writeFileSync(join(root, 'uploads/photo.txt'), 'a photo')
    const app = bareApp()
    const addStatic = () => app.register(fastifyStatic, { root: join(root, 'uploads'), prefix })
    if (order === 'before') await addStatic()
    await app.register(inertia, { session: false, assets: assetsOf() })
    if (order === 'after') await addStatic()

    expect((await app.inject(`${prefix}photo.txt`)).body).toBe('a photo')
    expect((await app.inject(urlOf('src/app.jsx'))).statusCode).toBe(200)
  })

  test('give way to a route that the app already has', async () => {
    const app = bareApp()
    app.get('/robots.txt', () => 'mine')
    await app.register(inertia, { session: false, assets: assetsOf() })
    expect((await app.inject('/robots.txt')).body).toBe('mine')
  })

  test('are served once for two scopes that share the assets', async () => {
    const assets = assetsOf()
    const app = await createApp({ assets })
    const publicPages = async (scope) => {
      await scope.register(inertia, { session: false, assets })
      withPages(scope)
    }
    await app.register(publicPages, { prefix: '/public' })
    expect((await app.inject('/public/users')).body).toContain(`src="${urlOf('src/app.jsx')}"`)
    expect((await app.inject(urlOf('src/app.jsx'))).statusCode).toBe(200)
  })

  test.for(['/admin', '/admin/'])('are served by a scope with the prefix %s', async (prefix) => {
    const built = changedBuild(`admin${prefix.length}`, 'client/.vite/inertia.json', '"/"', '"/admin/"')
    const app = bareApp()
    const admin = async (scope) => {
      await scope.register(inertia, { session: false, assets: assetsOf(built) })
      withPages(scope)
    }
    await app.register(admin, { prefix })
    expect((await app.inject('/admin/users')).body).toContain(`src="/admin${urlOf('src/app.jsx')}"`)
    expect((await app.inject(`/admin${urlOf('src/app.jsx')}`)).statusCode).toBe(200)
  })
})

test('a build without SSR, with one stylesheet and an unhashed entry, is served as such', async () => {
  const plain = copyProject('production-plain')
  edit(plain, 'assets.js', 'ssr: true', 'ssr: false')
  const output = "{ entryFileNames: 'assets/main-frontend.js' }"
  edit(
    plain,
    'vite.config.js',
    'assetsInlineLimit: 0',
    `cssCodeSplit: false, rollupOptions: { output: ${output} }`,
  )
  edit(plain, 'assets.js', ", 'src/theme.css'", '')
  await build(plain)
  expect(readdirSync(join(plain, 'dist'))).toEqual(['client'])

  const app = await appWith({ root: plain, entry: 'src/app.jsx' })
  const styles = linksIn((await app.inject('/')).body, 'stylesheet')
  expect(styles).toHaveLength(1)
  expect((await app.inject(styles[0]!)).headers['cache-control']).toContain('immutable')
  expect((await app.inject('/assets/main-frontend.js')).headers['cache-control']).toBe('public, max-age=0')
})

describe('start-up fails, and says what to do,', () => {
  const failure = (code: string, text: string) => ({ code, message: expect.stringContaining(text) })

  test('without a build', async () => {
    await expect(appWith({ outDir: 'none' })).rejects.toMatchObject(
      failure('INERTIA_VITE_BUILD', `Run "npx vite build" in ${root}`),
    )
  })

  test('with a build of another entry', async () => {
    await expect(appWith({ entry: 'src/main.jsx' })).rejects.toMatchObject(
      failure('INERTIA_VITE_BUILD', 'no entry src/main.jsx'),
    )
  })

  test('without the SSR bundle', async () => {
    cpSync(join(root, 'dist/client'), join(root, 'no-ssr/client'), { recursive: true })
    await expect(appWith({ outDir: 'no-ssr', ssr: true })).rejects.toMatchObject(
      failure('INERTIA_VITE_BUILD', 'SSR bundle is not built'),
    )
  })

  test.for([
    ['exports no function', 'export default 1', '@inertiajs/vite'],
    ['needs a browser', 'window.x = 1', 'window is not defined'],
  ] as const)('with an SSR bundle that %s', async ([name, code, text]) => {
    const outDir = name.replaceAll(' ', '-')
    cpSync(join(root, 'dist'), join(root, outDir), { recursive: true })
    writeFileSync(join(root, outDir, 'ssr/render.mjs'), code)
    await expect(appWith({ outDir, ssr: true })).rejects.toMatchObject(
      failure('INERTIA_VITE_SSR_ENTRY', text),
    )
  })

  test('with a build for another base path', async () => {
    await expect(appWith({}, { basePath: '/app' })).rejects.toMatchObject(
      failure('INERTIA_VITE_BASE', "base: '/app/'"),
    )
  })

  test.for<any>([
    undefined,
    {},
    { entry: [] },
    { entry: 'a.css' },
    { entry: 'a.js', ssr: {} },
    { entry: 'a.js', nonce: 'x' },
    { entry: 'a.js', dev: 'false' },
    { entry: 'a.js', outDir: '' },
    { entry: 'a.js', serverImports: true },
  ])('with the options %j', (options) => {
    expect(() => vite(options)).toThrow(expect.objectContaining(failure('INERTIA_OPTION', 'vite(')))
  })
})

describe('server-side rendering', () => {
  test('runs in a process with one port and without Vite', async () => {
    const { url } = await start(root, 'exec node --import ./without-vite.js server.js', {
      NODE_ENV: 'production',
    })
    expect(await (await fetch(url)).text()).toContain('<h1>Hello, <!-- -->Ada</h1>')
    expect(await (await fetch(`${url}/ports`)).json()).toBe(1)
  })

  test('gives the same document in process as through the SSR server of the same build', async () => {
    const server = await start(root, 'exec node dist/ssr/server.mjs', {}, /server started/)
    const name = '日本語 😀 Привет </script><!-- $& '.repeat(20_000)
    const documentOf = async (options, ssr) => {
      const app = await createApp({ assets: assetsOf(options), ssr: { timeout: 30_000, ...ssr } })
      serve(app, 'GET /', () => render('Home', { name, id: 2n ** 70n }))
      return (await app.inject('/')).body
    }
    const inProcess = await documentOf({ ssr: true }, {})
    const overHttp = await documentOf({}, { url: `http://127.0.0.1:${ssrPort}` })

    expect(overHttp === inProcess).toBe(true)
    expect(overHttp.split('日本語 😀 Привет &lt;/script&gt;')).toHaveLength(20_001)
    expect(pageIn(overHttp).props.name === name).toBe(true)
    expect(pageIn(overHttp).props.id).toEqual({ $bigint: String(2n ** 70n) })

    const app = await createApp({ ssr: { url: `http://127.0.0.1:${ssrPort}`, timeout: 30_000 } })
    serve(app, 'GET /', () => render('Home', { fail: true }))
    expect((await app.inject('/')).body).toContain('<div id="app"></div>')
    expect(app.logs.find(({ err }) => err).err.message).toContain('Home failed')
    expect(app.logs.find(({ err }) => err).err).toMatchObject({
      errorType: 'render',
      hint: expect.stringContaining('lifecycle hook'),
      sourceLocation: expect.stringContaining('src/pages/Home.jsx:8:'),
      stack: expect.stringContaining('src/pages/Home.jsx:8:'),
    })
    await server.stop('SIGTERM')
  })

  test('logs a stack in the source, from a server that esbuild has bundled', async () => {
    const banner = { js: "const require = (await import('node:module')).createRequire(import.meta.url)" }
    const options = { bundle: true, minify: true, platform: 'node', format: 'esm', banner } as const
    const { warnings } = await esbuild({
      ...options,
      entryPoints: [join(root, 'server.js')],
      outfile: join(root, 'bundled.mjs'),
    })
    expect(warnings).toEqual([])
    const server = await start(root, 'exec node --import ./without-vite.js bundled.mjs', {
      NODE_ENV: 'production',
    })
    expect(await (await fetch(server.url)).text()).toContain('<h1>Hello, <!-- -->Ada</h1>')
    await fetch(`${server.url}/fail`)
    await expect.poll(server.output).toContain(`${root}/src/pages/Home.jsx:8:`)
  })
})
