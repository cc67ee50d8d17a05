import { defineEndpoint, invalid, mount, redirect, render, ValidationError } from 'inertia-endpoints'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { createApp, INERTIA, multipart, serve, servePage, visitor } from '../support/app.js'

const referer = 'http://localhost/form'
const schema = z.object({ name: z.string().min(2), phones: z.array(z.object({ number: z.string().min(3) })) })

async function formApp(options = {}, members = {}) {
  const app = await createApp(options)
  const executed: unknown[] = []
  servePage(app, '/form')
  serve(
    app,
    'POST /form',
    ({ message }) => (executed.push(message), redirect('/form', { flash: { notice: 'Saved' } })),
    { schema, ...members },
  )
  return { app, executed, user: visitor(app) }
}

test('an invalid form goes back with its errors, once, and a valid one with its flash', async () => {
  const { user, executed } = await formApp()
  const failed = await user.post('/form', { phones: [{ number: '1' }] }, { referer })
  expect([failed.statusCode, failed.headers.location]).toEqual([303, '/form'])
  expect((await user.page('/form')).props.errors).toEqual({
    name: 'Required',
    'phones.0.number': 'Must be at least 3 characters',
  })
  expect((await user.page('/form')).props.errors).toEqual({})
  expect(executed).toEqual([])

  await user.post('/form', { name: 'Ada' }, { referer })
  expect(executed).toEqual([{ name: 'Ada', phones: [] }])
  expect((await user.page('/form')).flash).toEqual({ notice: 'Saved' })
  expect(await user.page('/form')).not.toHaveProperty('flash')
})

test('a plain HTML form goes back too', async () => {
  const { user } = await formApp()
  const headers = { referer, accept: 'text/html', 'content-type': 'application/x-www-form-urlencoded' }
  const response = await user.request({ method: 'POST', url: '/form', payload: 'name=A', headers })
  expect([response.statusCode, response.headers.location]).toEqual([303, '/form'])
  expect((await user.page('/form')).props.errors).toEqual({ name: 'Must be at least 2 characters' })
})

test('a multipart form goes back too', async () => {
  const { user } = await formApp()
  const { payload, headers } = await multipart([['phones[4][number]', '1']])
  await user.request({ method: 'POST', url: '/form', payload, headers: { ...headers, ...INERTIA } })
  expect(Object.keys((await user.page('/form')).props.errors)).toEqual(['name', 'phones.4.number'])
})

test('any other caller gets 422 and no session', async () => {
  const { app } = await formApp()
  const response = await app.inject({ method: 'POST', url: '/form', payload: { name: 'A' } })
  expect(response.statusCode).toBe(422)
  expect(response.json()).toEqual({
    message: 'Must be at least 2 characters (and 1 more error)',
    errors: { name: ['Must be at least 2 characters'], phones: ['Required'] },
  })
  expect(response.cookies).toEqual([])
})

test('validate sees the fields that passed, and its errors join those of the schema', async () => {
  const seen: unknown[] = []
  const validate = async ({ message }) => (seen.push(message), { name: 'Taken', other: undefined })
  const { user } = await formApp({}, { validate })
  await user.post('/form', { name: 'Ada', phones: [{}] })
  expect(seen).toEqual([{ name: 'Ada' }])
  expect((await user.page('/form')).props.errors).toEqual({ 'phones.0.number': 'Required', name: 'Taken' })
})

test('validate alone stops execute', async () => {
  const { user, executed } = await formApp({}, { validate: () => ({ _form: 'Closed' }) })
  await user.post('/form', { name: 'Ada' })
  expect((await user.page('/form')).props.errors).toEqual({ _form: 'Closed' })
  expect(executed).toEqual([])
})

test('allErrors gives every message, and an error bag nests them', async () => {
  const { user } = await formApp({ allErrors: true }, { validate: () => ({ name: ['One', 'Two'] }) })
  await user.post('/form', { name: 'Ada' }, { 'x-inertia-error-bag': 'signUp' })
  expect((await user.page('/form')).props.errors).toEqual({ signUp: { name: ['One', 'Two'] } })
})

test('an error bag named __proto__ is only a name', async () => {
  const { user } = await formApp()
  await user.post('/form', {}, { 'x-inertia-error-bag': '__proto__' })
  expect((await user.get('/form')).body).toContain('"errors":{"__proto__":{"name":"Required"}}')
})

test('invalid() and a thrown ValidationError act as a failed schema', async () => {
  const app = await createApp()
  servePage(app, '/form')
  serve(app, 'POST /returned', () => invalid({ a: 'No' }, { flash: { alert: 'Check' }, fallback: '/form' }))
  serve(app, 'POST /thrown', () => Promise.reject(new ValidationError({ b: 'No' })))
  const refuse = () => Promise.reject(new ValidationError({ c: 'No' }))
  serve(app, 'POST /hook', () => redirect('/'), {}, { route: { preHandler: refuse } })
  const user = visitor(app)

  expect((await user.post('/returned')).headers.location).toBe('/form')
  expect(await user.page('/form')).toMatchObject({
    props: { errors: { a: 'No' } },
    flash: { alert: 'Check' },
  })
  await user.post('/thrown')
  expect((await user.page('/form')).props.errors).toEqual({ b: 'No' })
  await user.post('/hook')
  expect((await user.page('/form')).props.errors).toEqual({ c: 'No' })
})

test('a ZodError from execute is a 500', async () => {
  const app = await createApp()
  serve(app, 'POST /', () => z.number().parse('x'))
  expect((await visitor(app).post('/')).statusCode).toBe(500)
})

test('500 interleaved requests bring each user their own props, errors and flash', async () => {
  let turn = 0
  const pause = () => new Promise((resume) => setTimeout(resume, (turn++ * 7) % 11))
  const app = await createApp({
    share: async (request) => (await pause(), { user: request.headers['x-user'] }),
  })
  app.addHook('onRequest', async (request) => request.inertia.share({ hook: request.headers['x-user'] }))
  const show = defineEndpoint({
    meta: { method: 'GET', path: '/' },
    execute: (_, { name }: { name: string }) => render('Page', { own: async () => (await pause(), name) }),
  })
  const save = defineEndpoint({
    meta: { method: 'POST', path: '/' },
    schema: z.object({ fail: z.boolean() }),
    async execute({ message }, { name }: { name: string }) {
      await pause()
      return message.fail ? invalid({ fail: name }) : redirect('/', { flash: { name } })
    },
  })
  mount(app, [show, save], {
    context: async (request) => (await pause(), { name: String(request.headers['x-user']) }),
  })

  await Promise.all(
    Array.from({ length: 100 }, async (_, index) => {
      const [user, name] = [visitor(app), `user ${index}`]
      const headers = { 'x-user': name }
      const props = { user: name, hook: name, own: name, errors: {} }
      await user.post('/', { fail: true }, headers)
      expect((await user.page('/', headers)).props).toEqual({ ...props, errors: { fail: name } })
      await user.post('/', { fail: false }, headers)
      const saved = await user.page('/', headers)
      expect([saved.props, saved.flash]).toEqual([props, { name }])
      const after = await user.page('/', headers)
      expect([after.props, after.flash]).toEqual([props, undefined])
    }),
  )
})
