import {
  always,
  defer,
  externalLocation,
  json,
  merge,
  once,
  optional,
  raw,
  redirect,
  render,
} from 'inertia-endpoints'
import { readPage, testClient } from 'inertia-endpoints/testing'
import { hasSubscribers } from 'node:diagnostics_channel'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { bareApp, createApp, secret, serve, servePage } from '../support/app.js'

const schema = z.object({
  email: z.email('Bad email').min(9, 'Too short'),
  name: z.string().min(1, 'No name'),
})
const ada = { email: 'ada@example.com', name: 'Ada' }

/** An app with a form at /new that posts to /save. `seen` holds every request. */
async function formApp(options = {}, server = {}) {
  const app = await createApp({ version: 'one', ...options }, server)
  const seen: any[] = []
  app.addHook(
    'onRequest',
    async ({ method, url, headers }) => void seen.push({ method, url, headers: { ...headers } }),
  )
  const save = vi.fn(() => redirect('/list', { flash: { notice: 'Saved' } }))
  serve(app, 'GET /new', () => render('New'))
  serve(app, 'GET /list', () => render('List', { count: 1 }))
  for (const method of ['POST', 'PUT', 'PATCH', 'DELETE']) serve(app, `${method} /save`, save, { schema })
  return { app, seen, save, client: testClient(app) }
}

describe('visits', () => {
  test('the first page is a document, and later ones are Inertia visits with its version', async () => {
    const { client, seen } = await formApp()
    const first = await client.get('/new?a=1')
    const second = await client.get('/list')
    expect(first.headers['content-type']).toContain('text/html')
    expect(first.page).toMatchObject({ component: 'New', url: '/new?a=1' })
    expect(second).toMatchObject({ status: 200, headers: { 'x-inertia': 'true' }, redirects: [] })
    expect(second.props).toEqual({ count: 1, errors: {} })
    expect(seen).toHaveLength(2)
    expect(seen[1].headers).toMatchObject({ 'x-inertia-version': 'one', referer: 'http://localhost/new?a=1' })
    expect(client.page).toBe(second.page)
  })

  test.each(['post', 'put', 'patch', 'delete'])(
    '%s shows errors on the form, then the flash once',
    async (method) => {
      const { client, save } = await formApp()
      await client.get('/new')
      const failed = await client[method]('/save', { ...ada, email: 'x' })
      expect(failed).toMatchObject({ url: '/new', errors: { email: 'Bad email' }, flash: {} })
      expect(save).not.toHaveBeenCalled()
      const saved = await client[method]('/save', ada)
      expect([saved.redirects, saved.errors, saved.flash]).toEqual([['/list'], {}, { notice: 'Saved' }])
      expect((await client.reload()).flash).toEqual({})
    },
  )

  test('visit takes the method of a route, and a submit may come first', async () => {
    const { client, seen } = await formApp()
    const result = await client.visit({ url: '/save', method: 'patch' }, ada)
    expect(seen.map(({ method, url }) => `${method} ${url}`)).toEqual(['PATCH /save', 'GET /list'])
    expect(result.flash).toEqual({ notice: 'Saved' })
  })

  test('errors are those of the error bag', async () => {
    const { client } = await formApp()
    await client.get('/new')
    const result = await client.post('/save', { ...ada, name: '' }, { errorBag: 'side' })
    expect(result.errors).toEqual({ name: 'No name' })
    expect(result.page?.props.errors).toEqual({ side: { name: 'No name' } })
  })

  test('two clients are two users', async () => {
    const { app, client } = await formApp()
    await client.post('/save', ada, { followRedirects: false })
    expect((await testClient(app).get('/list')).flash).toEqual({})
    expect((await client.get('/list')).flash).toEqual({ notice: 'Saved' })
  })

  test('an answer that is no page leaves the current page, and says why it has no props', async () => {
    const { app, client } = await formApp()
    serve(app, 'GET /boom', () => Promise.reject(new Error('Disk full')))
    serve(app, 'GET /file', () => raw((reply) => reply.send(Buffer.from([0, 255]))))
    await client.get('/new')
    const result = await client.get('/boom')
    expect([result.status, result.page, client.page?.component]).toEqual([500, undefined, 'New'])
    expect(() => result.props).toThrow(/500 from \/boom.*Disk full/)
    expect([...(await client.get('/file')).bytes]).toEqual([0, 255])
  })

  test('headers replace or remove those of the client, in any letter case', async () => {
    const { app, seen } = await formApp()
    const client = testClient(app, { headers: { 'X-Team': 'a', 'X-Other': 'b' } })
    await client.get('/new')
    await client.get('/list', {}, { headers: { 'x-team': 'c', Referer: undefined } })
    expect(seen[1].headers).toMatchObject({ 'x-team': 'c', 'x-other': 'b' })
    expect(seen[1].headers).not.toHaveProperty('referer')
  })

  test('client 2 pages are read from the attribute', async () => {
    const app = await createApp({ client: 2 })
    servePage(app, '/', { text: `<"&amp;'>`, id: 5n })
    expect((await testClient(app).get('/')).props).toMatchObject({ text: `<"&amp;'>`, id: '5' })
  })
})

describe('redirects', () => {
  test('new assets cause a full load, which keeps the flash and is no redirect', async () => {
    let version = 'one'
    const { client } = await formApp({ version: () => version })
    await client.get('/new')
    version = 'two'
    expect(await client.reload()).toMatchObject({ status: 409, page: undefined, redirects: [] })
    const result = await client.post('/save', ada)
    expect(result).toMatchObject({
      page: { version: 'two' },
      flash: { notice: 'Saved' },
      redirects: ['/list'],
    })
    expect(result.headers['content-type']).toContain('text/html')
    expect((await client.get('/new')).headers['x-inertia']).toBe('true')
  })

  test('a fragment is followed as a visit, and a location as a document', async () => {
    const { app, client } = await formApp()
    serve(app, 'POST /fragment', () => redirect('/list#end'))
    serve(app, 'POST /keep', () => redirect('/list', { preserveFragment: true }))
    serve(app, 'POST /full', () => externalLocation('/list'))
    await client.get('/new')
    expect(await client.post('/fragment')).toMatchObject({
      page: { url: '/list#end' },
      headers: { 'x-inertia': 'true' },
    })
    expect((await client.post('/keep#top')).page?.url).toBe('/list#top')
    const full = await client.post('/full')
    expect([full.redirects, full.page?.component, full.headers['x-inertia']]).toEqual([
      ['/list'],
      'List',
      undefined,
    ])
  })

  test('a redirect to another site is reported and not followed', async () => {
    const { app, client, seen } = await formApp()
    serve(app, 'POST /pay', () => redirect('https://pay.example/list'))
    expect(await client.post('/pay')).toMatchObject({ status: 409, location: 'https://pay.example/list' })
    expect(seen).toHaveLength(1)
  })

  test('307 repeats the method and body', async () => {
    const { app, client, save } = await formApp()
    serve(app, 'PUT /old', () => redirect('/save', { status: 307 }))
    expect((await client.put('/old', ada)).redirects).toEqual(['/save', '/list'])
    expect(save).toHaveBeenCalledWith({ message: ada }, expect.anything())
  })

  test('following can be turned off for a client, and on again for a visit', async () => {
    const { app } = await formApp()
    const client = testClient(app, { followRedirects: false })
    expect(await client.post('/save', ada)).toMatchObject({ status: 303, location: '/list', page: undefined })
    expect((await client.post('/save', ada, { followRedirects: true })).status).toBe(200)
  })

  test('20 redirects are followed, and 21 are an error', async () => {
    const app = await createApp()
    serve(app, 'GET /:n', ({ message: { n } }) => (n === '0' ? render('End') : redirect(`/${n - 1}`)))
    expect((await testClient(app).get('/20')).redirects).toHaveLength(20)
    await expect(testClient(app).get('/21')).rejects.toMatchObject({ code: 'INERTIA_TEST_REDIRECTS' })
  })

  test('a document that claims new assets on every answer ends in an error', async () => {
    const app = bareApp()
    app.get('/', (_, reply) => reply.header('x-inertia-version', 'x').redirect('/'))
    await expect(testClient(app).get('/')).rejects.toThrow('more than 20 times')
  })

  test('basePath is stripped on the way in', async () => {
    const { client, seen } = await formApp({ basePath: '/crm' })
    await client.get('/crm/new')
    expect(await client.post('/crm/save', {})).toMatchObject({
      url: '/crm/new',
      errors: { name: 'Required' },
    })
    expect((await client.post('/crm/save', ada)).page?.url).toBe('/crm/list')
    expect(seen.map(({ url }) => url)).toEqual(['/new', '/save', '/new', '/save', '/list'])
    await expect(client.get('/crmx')).rejects.toThrow('under http://localhost/crm/')
  })

  test('under no-referrer there is no Referer, and a form still goes back', async () => {
    const { app, client, seen } = await formApp()
    app.addHook('onRequest', async (_, reply) => void reply.header('referrer-policy', 'no-referrer'))
    await client.get('/list')
    await client.get('/new')
    expect((await client.post('/save', {})).url).toBe('/new')
    expect(seen.filter(({ headers }) => headers.referer)).toEqual([])
  })
})

describe('data', () => {
  const rich = z.object({
    id: z.bigint(),
    at: z.date(),
    vip: z.boolean(),
    note: z.string().nullable(),
    rows: z.array(z.object({ n: z.number(), tags: z.array(z.string()) })),
    photo: z.file().optional(),
  })
  const value = {
    id: 2n ** 70n,
    at: new Date('2026-03-04T10:30:00Z'),
    vip: false,
    note: null,
    rows: [
      { n: 1.5, tags: ['a&b=c +', '日本'] },
      { n: 2, tags: ['x\ny'] },
    ],
  }
  async function echo() {
    const app = await createApp()
    const got: any = {}
    for (const method of ['GET', 'POST']) {
      const execute = async ({ message }, request) => {
        Object.assign(got, {
          message,
          type: request.headers['content-type'],
          text: await message.photo?.text(),
        })
        return render('Page', { id: message.id })
      }
      serve(app, `${method} /`, execute, { schema: rich })
    }
    return { got, client: testClient(app) }
  }

  test.each([
    ['get', {}, undefined],
    ['post', {}, 'application/json'],
    ['post', { forceFormData: true }, 'multipart/form-data'],
    ['post', { as: 'document' }, 'application/x-www-form-urlencoded'],
  ])('%s %j delivers the same message', async (method, options, type) => {
    const { got, client } = await echo()
    const result = await client[method]('/', value, options)
    expect(got.message).toEqual(value)
    expect(got.type?.split(';')[0]).toBe(type)
    expect(result.props.id).toBe(2n ** 70n)
  })

  test('a file makes the body multipart', async () => {
    const { got, client } = await echo()
    await client.post('/', { ...value, photo: new File(['héllo'], 'ü.txt', { type: 'text/plain' }) })
    expect(got).toMatchObject({
      text: 'héllo',
      message: { ...value, photo: { name: 'ü.txt', type: 'text/plain' } },
    })
  })

  test('data replaces the query parameters that it names', async () => {
    const { client } = await formApp()
    await client.get('/list?tags[]=a&tags[]=b&q=x%20y&page=1')
    const result = await client.reload({ data: { tags: ['c'], page: undefined } })
    expect(result.url).toBe('/list?q=x%20y&tags%5B0%5D=c')
  })

  test('what a form cannot send is refused by name', async () => {
    const { client } = await formApp()
    await expect(client.post('/save', { a: { b: Buffer.from('x') } })).rejects.toThrow(/"a\[b\]".*new File/)
    await expect(client.post('/save', { a: new Set([1]) })).rejects.toThrow('of type Set')
    await expect(client.get('/list', { a: new File([], 'a') })).rejects.toThrow('query string')
    await expect(client.post('/save', 'a=1' as any)).rejects.toThrow('must be an object')
  })

  test('as json it gets what useHttp gets', async () => {
    const { app, client } = await formApp()
    serve(app, 'GET /api', () => json({ ok: true }))
    expect((await client.get('/api', {}, { as: 'json' })).json()).toEqual({ ok: true })
    const result = await client.post('/save', { ...ada, email: 'x' }, { as: 'json' })
    expect([result.status, result.errors]).toEqual([422, { email: 'Bad email' }])
  })

  test('validate reports the named fields and never executes', async () => {
    const { client, save } = await formApp({ allErrors: true })
    const failed = await client.validate('/save', { email: 'x' }, { only: ['email'] })
    expect([failed.status, failed.errors]).toEqual([422, { email: ['Bad email', 'Too short'] }])
    const passed = await client.validate({ url: '/save', method: 'put' }, ada)
    expect([passed.status, passed.errors]).toEqual([204, {}])
    expect(save).not.toHaveBeenCalled()
  })
})

describe('cookies and CSRF', () => {
  test.each(['inertia', 'json', 'document'] as const)('the token is sent as %s', async (as) => {
    const { client, save } = await formApp({ csrf: { token: true } })
    await client.get('/new')
    const token = as === 'document' && { _token: client.cookie('XSRF-TOKEN') }
    await client.post('/save', { ...ada, ...token }, { as })
    expect(save).toHaveBeenCalledOnce()
  })

  test('a test can play another origin or drop the token', async () => {
    const { client, save } = await formApp({ csrf: { token: true } })
    await client.get('/new')
    expect((await client.post('/save', ada, { headers: { origin: 'https://other.example' } })).status).toBe(
      403,
    )
    const stale = await client.post('/save', ada, { headers: { 'X-XSRF-TOKEN': undefined } })
    expect(Object.keys(stale.errors)).toEqual(['_form'])
    expect(save).not.toHaveBeenCalled()
  })

  test('an https origin keeps a secure session behind a trusted proxy', async () => {
    const { app } = await formApp({ session: { secret, cookie: { secure: true } } }, { trustProxy: true })
    const client = testClient(app, { origin: 'https://crm.example' })
    expect((await client.post('/save', ada)).flash).toEqual({ notice: 'Saved' })
  })

  test('cookies follow their path, domain, security and age, and go back as they came', async () => {
    const app = bareApp()
    app.get('/in/set', (request: any, reply) => reply.header('set-cookie', [request.query.c].flat()).send())
    app.get('/*', (request) => request.headers.cookie ?? '')
    const client = testClient(app, { origin: 'http://crm.example', cookies: { given: 'a b' } })
    const set = (...lines) => client.get('/in/set', new URLSearchParams(lines.map((line) => ['c', line])))
    await set(
      'raw=a%2Fb=; Path=/',
      'near=1',
      'foreign=1; Path=/; Domain=other.example',
      'secure=1; Path=/; Secure',
      'old=1; Path=/; Expires=Thu, 01 Jan 1970 00:00:00 GMT',
      'aged=1; Path=/; Max-Age=60; Expires=Thu, 01 Jan 1970 00:00:00 GMT',
    )
    expect((await client.get('/inner')).body).toBe('given=a%20b; raw=a%2Fb=; aged=1')
    expect(client.cookie('raw')).toBe('a/b=')
    await set('aged=; Path=/; Max-Age=0')
    expect((await client.get('/in/x')).body).toBe('near=1; given=a%20b; raw=a%2Fb=')
  })
})

describe('reloads', () => {
  test('a partial reload is merged into the page, and earlier results do not change', async () => {
    const app = await createApp()
    let n = 0
    serve(app, 'GET /', () => {
      n++
      return render('Page', {
        a: n,
        deep: { list: merge([n]), b: n },
        late: optional(() => n),
        each: always(n),
      })
    })
    const client = testClient(app)
    const first = await client.get('/')
    const second = await client.reload({ only: ['deep.list', 'late'] })
    expect(second.props).toEqual({ a: 1, deep: { list: [1, 2], b: 1 }, late: 2, each: 2, errors: {} })
    expect(readPage(second.body).props).not.toHaveProperty('a')
    expect(first.props.deep).toEqual({ list: [1], b: 1 })
    expect((await client.reload({ except: ['deep'] })).props).toMatchObject({ a: 3, deep: { b: 1 } })
    expect((await client.reload({ only: ['deep.list'], reset: ['deep.list'] })).props.deep).toEqual({
      list: [4],
      b: 1,
    })
  })

  test('deferred props load by group, and leave the errors and flash alone', async () => {
    const { app, client } = await formApp()
    servePage(app, '/', {
      a: defer(() => 1),
      b: defer(() => 2, { group: 'slow' }),
      c: defer(() => 3, { group: 'c' }),
    })
    serve(
      app,
      'POST /both',
      (_, request) => (request.inertia.flash({ hi: 1 }), { kind: 'invalid', errors: { x: 'No' } }),
    )
    await client.get('/')
    await client.post('/both')
    await expect(client.loadDeferred('nope')).rejects.toThrow('default, slow, c')
    expect((await client.loadDeferred('slow')).props).toEqual({ b: 2, errors: { x: 'No' } })
    expect(await client.loadDeferred()).toMatchObject({
      page: { props: { a: 1, b: 2, c: 3 } },
      flash: { hi: 1 },
    })
    await expect(client.loadDeferred()).rejects.toThrow('no deferred props left')
  })

  test('a deferred group that fails is the result, whatever comes after it', async () => {
    const app = await createApp()
    servePage(app, '/', {
      a: defer(() => Promise.reject(new Error('No'))),
      b: defer(() => 2, { group: 'b' }),
    })
    const client = testClient(app)
    await client.get('/')
    expect((await client.loadDeferred()).status).toBe(500)
  })

  test('a once prop is held until it expires or the document is loaded again', async () => {
    const app = await createApp()
    let n = 0
    servePage(app, '/', { plans: once(() => ++n, { expiresIn: 60 }) })
    const client = testClient(app)
    await client.get('/')
    expect((await client.get('/')).props.plans).toBe(1)
    expect((await client.get('/', {}, { as: 'document' })).props.plans).toBe(2)
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 61_000)
    const late = await client.get('/').finally(() => clock.mockRestore())
    expect(late.props.plans).toBe(3)
  })

  test('there is nothing to reload before the first page', async () => {
    const { client } = await formApp()
    await expect(client.reload()).rejects.toThrow('Open one first')
    await expect(client.loadDeferred()).rejects.toThrow('Open one first')
    await expect(client.get('/list', {}, { only: ['count'] })).rejects.toThrow('Open one first')
  })
})

test('view data reaches the result of its own request, and never the wire', async () => {
  const app = await createApp({ viewData: { site: 'Hidden' } })
  serve(app, 'GET /:n', async ({ message: { n } }) => {
    await new Promise((done) => setTimeout(done, 10 - n))
    return render('Page', {}, { viewData: { n } })
  })
  const numbers = ['1', '2', '3', '4', '5', '6']
  const clients = numbers.map(() => testClient(app))
  for (const _kind of ['HTML', 'JSON']) {
    const results = await Promise.all(clients.map((client, index) => client.get(`/${numbers[index]}`)))
    expect(results.map(({ viewData }) => viewData)).toEqual(numbers.map((n) => ({ site: 'Hidden', n })))
    expect(JSON.stringify(results.map(({ body, headers }) => [body, headers]))).not.toContain('Hidden')
  }
  expect(hasSubscribers('inertia-endpoints:page')).toBe(false)
})

test('a wrong app, origin or URL is refused with advice', async () => {
  const { app, client } = await formApp()
  expect(() => testClient(Promise.resolve() as any)).toThrow('Await the app')
  expect(() => testClient(app, { origin: 'https://a.example/path' })).toThrow('origin must be like')
  await expect(client.get('https://other.example/')).rejects.toThrow('outside the app')
})

test("a route of another method is refused, unless the form's _method names it", async () => {
  const app = await createApp()
  serve(app, 'PUT /save', () => json('put'), {}, { methodOverride: true })
  const route = { url: '/save', method: 'put' } as const
  await expect(testClient(app).post(route)).rejects.toThrow('client.post() was given a PUT route')
  expect((await testClient(app).post(route, { _method: 'PUT' }, { as: 'json' })).status).toBe(200)
})
