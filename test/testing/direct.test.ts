import fc from 'fast-check'
import {
  always,
  defer,
  defineEndpoint,
  html,
  invalid,
  optional,
  redirect,
  render,
  ValidationError,
} from 'inertia-endpoints'
import { parseMessage, readPage, resolveProps, testClient } from 'inertia-endpoints/testing'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { createApp, INERTIA, serve, servePage } from '../support/app.js'
import { seeded } from '../support/seeded.js'

describe('resolveProps', () => {
  const response = render('Page', {
    plain: 1,
    lazy: async () => ({ a: 1, b: () => 2 }),
    later: defer(() => 3),
    asked: optional(() => 4),
    each: always(5),
  })

  test.each([
    [{}, { plain: 1, lazy: { a: 1, b: 2 }, each: 5 }],
    [{ all: true }, { plain: 1, lazy: { a: 1, b: 2 }, later: 3, asked: 4, each: 5 }],
    [{ only: ['lazy.b', 'later'] }, { lazy: { b: 2 }, later: 3, each: 5 }],
    [{ except: ['lazy', 'later'] }, { plain: 1, asked: 4, each: 5 }],
  ])('with %j it gives what such a visit gets', async (options, props) => {
    expect(await resolveProps(response, options)).toEqual(props)
  })

  test('a prop that is not sent is not evaluated', async () => {
    const load = vi.fn()
    await resolveProps(render('Page', { a: load, b: 1 }), { only: ['b'] })
    expect(load).not.toHaveBeenCalled()
  })

  test('values are as the component gets them, from a promised Response too', async () => {
    const own = { toInertiaProp: ({ key, component, request }) => [key, component, request.url] }
    const pending = Promise.resolve(render('Page', { at: new Date(0), id: 2n ** 64n, gone: undefined, own }))
    expect(await resolveProps(pending, { request: { url: '/x' } })).toStrictEqual({
      at: '1970-01-01T00:00:00.000Z',
      id: 2n ** 64n,
      own: ['own', 'Page', '/x'],
    })
  })

  test('it says what it got instead of a page, and passes on the failure of a prop', async () => {
    await expect(resolveProps(redirect('/login'))).rejects.toThrow('got a redirect to /login')
    await expect(resolveProps(invalid({ a: 'No' }))).rejects.toThrow('invalid({"a":"No"})')
    await expect(resolveProps(undefined as any)).rejects.toThrow('not a Response')
    await expect(resolveProps(render('Page', { a: new Map() }))).rejects.toThrow('"a" is of type Map')
  })
})

describe('parseMessage', () => {
  const meta = { method: 'PUT', path: '/contacts/:id' } as const
  const execute = () => redirect('/')
  const schema = z.object({
    id: z.int(),
    email: z.email('Bad email').min(5, 'Too short'),
    vip: z.boolean(),
    phones: z.array(z.object({ number: z.string().min(3, 'Bad number') })),
    photo: z.file().optional(),
  })
  const update = defineEndpoint({
    meta,
    schema,
    validate({ message }, { taken }: { taken: string }) {
      if (message.id === 13) throw new ValidationError({ _form: 'Locked' })
      return message.email === taken ? { email: 'Taken' } : undefined
    },
    execute,
  })
  const email = 'ada@example.com'

  test('it coerces as for a form', async () => {
    expect(await parseMessage(update, { id: '7', email })).toStrictEqual({
      message: { id: 7, email, vip: false, phones: [] },
    })
  })

  test('errors have the first message or all, under the indexes that were sent', async () => {
    const input = new URLSearchParams('id=1&email=x&phones[7][number]=1')
    expect(await parseMessage(update, input)).toStrictEqual({
      errors: { email: 'Bad email', 'phones.7.number': 'Bad number' },
    })
    const { errors } = await parseMessage(update, input, { allErrors: true })
    expect(errors?.email).toEqual(['Bad email', 'Too short'])
  })

  test('validate runs when there is a context, also while other fields are wrong', async () => {
    const context = { taken: email }
    expect((await parseMessage(update, { email }, { context })).errors).toEqual({
      id: 'Required',
      email: 'Taken',
    })
    expect((await parseMessage(update, { id: 13, email }, { context })).errors).toEqual({ _form: 'Locked' })
  })

  test('a blob arrives as a file', async () => {
    const { message } = await parseMessage(update, { id: 1, email, photo: new Blob(['hi']) })
    expect([message?.photo?.name, await message?.photo?.text()]).toEqual(['blob', 'hi'])
  })

  test('without a schema the message is text, and with extract nothing is coerced', async () => {
    expect(await parseMessage(defineEndpoint({ meta, execute }), { id: 7 })).toEqual({ message: { id: '7' } })
    const hook = defineEndpoint({ meta, schema: z.object({ id: z.int() }), extract: () => ({}), execute })
    expect(await parseMessage(hook, { id: 7 })).toEqual({ message: { id: 7 } })
    expect((await parseMessage(hook, { id: '7' })).errors).toHaveProperty('id')
  })

  test('what is no endpoint is refused', async () => {
    await expect(parseMessage(schema as any, {})).rejects.toThrow('parseMessage() needs an endpoint')
  })

  test('it agrees with a mounted endpoint on any form', async () => {
    const app = await createApp()
    let message
    servePage(app, '/')
    serve(app, 'POST /', (input) => ((message = input.message), redirect('/')), { schema })
    const client = testClient(app)
    const form = fc.record({
      id: fc.constantFrom(1, 1, '2', ' 3 ', 'x', '', null),
      email: fc.constantFrom(email, email, email, 'x', undefined),
      vip: fc.constantFrom(true, 'on', '0', undefined, 'maybe'),
      phones: fc.array(fc.record({ number: fc.constantFrom('123', 'a\r\nb', 'a\nb', '1', 1234) }), {
        maxLength: 2,
      }),
      photo: fc.constantFrom(undefined, null, new File(['x'], 'a.png', { type: 'image/png' })),
    })
    const named = (found) => found && { ...found, photo: found.photo?.name }
    const outcomes = new Set()
    const agrees = fc.asyncProperty(form, async (data) => {
      message = undefined
      const { errors } = await client.post('/', data)
      const parsed = await parseMessage(update, data)
      expect([named(parsed.message), parsed.errors ?? {}]).toEqual([named(message), errors])
      outcomes.add(message === undefined)
    })
    await fc.assert(agrees, seeded(100))
    expect(outcomes.size).toBe(2)
  })
})

describe('readPage', () => {
  const text = `</script><!-- "'&amp;&#39; $& <div data-page="{}"> 日本`

  test.each([2, 3] as const)('it reads the JSON and HTML of client %i, past look-alikes', async (client) => {
    const decoy = JSON.stringify({ component: 'Decoy', url: '/', props: {} })
    const template = ({ body }) =>
      html`<a data-page="2" title="a > b">1 &lt; 2</a
        >${html.raw(`<!-- <p data-page='${decoy}'> --><script>"<p data-page='${decoy}'>"</script>`)}${body}`
    const app = await createApp({ client, template, rootId: 'root' })
    servePage(app, '/', { text, id: 5n })
    const page = readPage((await app.inject('/')).body)
    expect(page.props).toEqual({ text, id: client === 3 ? 5n : '5', errors: {} })
    expect(readPage((await app.inject({ url: '/', headers: INERTIA })).rawPayload)).toEqual(page)
  })

  test('attributes may come in any order and quoting, as other renderers write them', () => {
    const json = '{"component":"A","url":"/","props":{"a":"b"}}'
    expect(readPage(`<script type=application/json data-page=app>${json}</script>`).component).toBe('A')
    expect(readPage(`<div data-page='${json.replaceAll('"', '&#x22;')}' id=app>`).props).toEqual({ a: 'b' })
  })

  test.each(['', '<p>Hello</p>', '{"error":"Not Found"}', '{"broken'])('%j is no page', (body) => {
    expect(() => readPage(body)).toThrow(`holds no Inertia page: ${body || '(empty)'}`)
  })

  test('a response in place of its body is refused', () => {
    expect(() => readPage({ body: '' } as any)).toThrow('Pass the body')
  })
})

test('resolveProps refuses a concurrency of 0, as the server does', async () => {
  await expect(resolveProps(render('Page', { a: () => 1 }, { concurrency: 0 }))).rejects.toMatchObject({
    code: 'INERTIA_OPTION',
  })
})
