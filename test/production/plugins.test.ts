import { gunzipSync, gzipSync } from 'node:zlib'
import compress from '@fastify/compress'
import cors from '@fastify/cors'
import etag from '@fastify/etag'
import helmet from '@fastify/helmet'
import rateLimit from '@fastify/rate-limit'
import { html, inertia, json, raw, redirect, render } from 'inertia-endpoints'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { bareApp, INERTIA, pageIn, secret, serve, servePage, visitor } from '../support/app.js'

const ADMIN = 'https://admin.example'
const text = 'Enough text to be worth compressing. '.repeat(100)
const varyOf = (response) => response.headers.vary.toLowerCase().split(/, */).toSorted()

describe.each(['before', 'after'])('registered %s the plugin', (order) => {
  async function appWith(plugin, pluginOptions = {}, options = {}) {
    const app = bareApp()
    const onError = ({ status }) => render('Error', { status, text })
    if (order === 'before') await app.register(plugin, pluginOptions)
    await app.register(inertia, { session: { secret }, onError, ...options })
    if (order === 'after') await app.register(plugin, pluginOptions)
    servePage(app, '/form', { text })
    const schema = z.object({ name: z.string() })
    serve(app, 'POST /form', () => redirect('/form', { flash: { notice: 'Saved' } }), { schema })
    return { app, user: visitor(app) }
  }

  describe('@fastify/helmet', () => {
    test('hides the Referer, and a failed form still goes back to its page', async () => {
      const { user } = await appWith(helmet)
      expect((await user.request({ url: '/form?step=2' })).headers['referrer-policy']).toBe('no-referrer')
      const headers = { origin: 'null', 'sec-fetch-site': 'same-origin' }
      expect((await user.post('/form', {}, headers)).headers.location).toBe('/form?step=2')
      expect((await user.page('/form?step=2')).props.errors).toEqual({ name: 'Required' })
    })

    test('with the policy same-origin needs no cookie', async () => {
      const { user } = await appWith(helmet, { referrerPolicy: { policy: 'same-origin' } })
      expect((await user.get('/form')).cookies).toEqual([])
    })

    test('keeps its headers on an error page, and gives the template its nonce', async () => {
      const template = ({ body, viewData }) =>
        html`<script nonce="${viewData.nonce}"></script>
          ${body}`
      const { app } = await appWith(helmet, { enableCSPNonces: true }, { template })
      app.addHook('onRequest', async (request, reply) =>
        request.inertia.viewData({ nonce: reply.cspNonce.script }),
      )
      servePage(app, '/broken', { value: () => JSON.parse('') })
      const { body, headers, statusCode } = await app.inject('/broken')
      expect(statusCode).toBe(500)
      expect(headers['content-security-policy']).toContain(`'nonce-${/nonce="(\w+)"/.exec(body)![1]}'`)
    })
  })

  describe('@fastify/compress', () => {
    const GZIP = { 'accept-encoding': 'gzip' }
    const unzip = (response) => gunzipSync(response.rawPayload).toString()

    test('compresses documents, visits and error pages, and both names stay in Vary', async () => {
      const { app, user } = await appWith(compress)
      servePage(app, '/broken', { value: () => JSON.parse('') })
      await user.post('/form', { name: 'Ada' }, GZIP)
      const visit = await user.get('/form', GZIP)
      expect(JSON.parse(unzip(visit))).toMatchObject({ props: { text }, flash: { notice: 'Saved' } })
      expect(varyOf(visit)).toEqual(['accept-encoding', 'x-inertia'])
      expect(pageIn(unzip(await user.request({ url: '/form', headers: GZIP }))).props.text).toBe(text)
      expect(JSON.parse(unzip(await user.get('/broken', GZIP))).component).toBe('Error')
    })

    test('compresses a download', async () => {
      const { app, user } = await appWith(compress)
      serve(app, 'GET /csv', () => raw((reply) => reply.type('text/csv').send(text)))
      expect(unzip(await user.request({ url: '/csv', headers: GZIP }))).toBe(text)
    })

    test('inflates a form, and limits.bodySize bounds what comes out', async () => {
      const { user } = await appWith(compress, {}, { limits: { bodySize: 1000 } })
      const headers = { 'content-encoding': 'gzip', 'content-type': 'application/json' }
      const post = (name) => user.post('/form', gzipSync(JSON.stringify({ name })), headers)
      expect((await post('Ada')).statusCode).toBe(303)
      expect((await user.page('/form')).flash).toEqual({ notice: 'Saved' })
      expect((await post('x'.repeat(100_000))).statusCode).toBe(413)
    })
  })

  describe('@fastify/etag', () => {
    test('answers 304 for the same page, but never in place of errors or the other form of it', async () => {
      const { user } = await appWith(etag)
      const known = { 'if-none-match': (await user.get('/form')).headers.etag }
      const same = await user.get('/form', known)
      expect([same.statusCode, same.headers.vary]).toEqual([304, 'X-Inertia'])
      expect((await user.request({ url: '/form', headers: known })).statusCode).toBe(200)
      await user.post('/form')
      expect((await user.page('/form', known)).props.errors).toEqual({ name: 'Required' })
    })

    test('uses up errors that a 304 has delivered', async () => {
      const { user } = await appWith(etag)
      await user.post('/form')
      const known = { 'if-none-match': (await user.get('/form')).headers.etag }
      await user.post('/form')
      expect((await user.get('/form', known)).statusCode).toBe(304)
      expect((await user.page('/form')).props.errors).toEqual({})
    })
  })

  describe('@fastify/cors', () => {
    const options = { origin: [ADMIN], credentials: true }
    const headers = { origin: ADMIN, 'sec-fetch-site': 'cross-site' }

    test('answers the preflight, and a trusted origin can read its errors', async () => {
      const { app } = await appWith(cors, options, { csrf: { trustedOrigins: [ADMIN] } })
      const asking = { ...headers, 'access-control-request-method': 'POST' }
      expect((await app.inject({ method: 'OPTIONS', url: '/form', headers: asking })).statusCode).toBe(204)
      const response = await app.inject({ method: 'POST', url: '/form', payload: {}, headers })
      expect([response.statusCode, response.headers['access-control-allow-origin']]).toEqual([422, ADMIN])
      expect(varyOf(response)).toEqual(['origin', 'x-inertia'])
    })

    test('does not lift the CSRF check', async () => {
      const { user } = await appWith(cors, options)
      expect((await user.post('/form', { name: 'Ada' }, headers)).statusCode).toBe(403)
    })
  })

  describe('@fastify/rate-limit', () => {
    test('limits every endpoint, and the refusal gets the error page', async () => {
      const { user } = await appWith(rateLimit, { max: 2, timeWindow: 60_000 })
      await user.get('/form')
      expect((await user.get('/form')).statusCode).toBe(200)
      const refused = await user.get('/form')
      expect([refused.statusCode, refused.json().component]).toEqual([429, 'Error'])
      expect(refused.headers).toHaveProperty('retry-after')
    })

    test("takes a mount's own limit, and refuses before the context is built", async () => {
      const { app, user } = await appWith(rateLimit, { global: false })
      let contexts = 0
      const route = { config: { rateLimit: { max: 1, timeWindow: 60_000 } } }
      serve(app, 'POST /sign-in', () => json('ok'), {}, { route, context: () => ({ count: ++contexts }) })
      expect((await user.post('/sign-in')).statusCode).toBe(200)
      expect([(await user.post('/sign-in')).statusCode, contexts]).toEqual([429, 1])
      expect((await app.inject({ url: '/form', headers: INERTIA })).headers).not.toHaveProperty(
        'x-ratelimit-limit',
      )
    })
  })
})
