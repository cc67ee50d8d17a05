import { json, redirect, render } from 'inertia-endpoints'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import type { Open } from '../fixture.js'

const schema = z.strictObject({
  id: z.int(),
  name: z.string(),
  code: z.string(),
  bio: z.string(),
  age: z.int().min(0, 'Not born yet'),
  height: z.number(),
  born: z.date(),
  vip: z.boolean(),
  banned: z.boolean(),
  manager: z.int().nullable(),
  tags: z.array(z.string()),
  roles: z.array(z.string()),
  phones: z.array(z.object({ number: z.string(), main: z.boolean() })),
  photo: z.file().mime('image/png').optional(),
})

const profile = {
  id: 7,
  name: 'Zoë 日本',
  code: '007',
  bio: 'One\nTwo',
  age: 0,
  height: 1.75,
  born: new Date('1990-03-04'),
  vip: true,
  banned: false,
  manager: null,
  tags: ['a', 'b'],
  roles: [],
  phones: [
    { number: '123', main: true },
    { number: '456', main: false },
  ],
}

const photo = { name: 'Zoë 日本.png', mimeType: 'image/png', buffer: Buffer.from([0x89, 0, 13, 10, 0xff]) }

const JSON_BODY = 'application/json'
const MULTIPART = 'multipart/form-data'
const URLENCODED = 'application/x-www-form-urlencoded'

const senders = [
  { name: 'useForm', component: 'ProfileHook', method: 'PUT', type: JSON_BODY },
  { name: 'useForm with a file', component: 'ProfileHook', method: 'PUT', type: MULTIPART, file: photo },
  { name: '<Form>', component: 'ProfileForm', method: 'PUT', type: JSON_BODY },
  { name: '<Form> with a file', component: 'ProfileForm', method: 'PUT', type: MULTIPART, file: photo },
  { name: 'a plain form', method: 'POST', type: URLENCODED },
  { name: 'a plain multipart form', method: 'POST', type: MULTIPART },
  { name: 'a plain form with _method', method: 'PUT', type: URLENCODED, override: 'put' },
  {
    name: 'a plain form with _method and a file',
    method: 'PUT',
    type: MULTIPART,
    override: 'PUT',
    file: photo,
  },
]

export function forms(open: Open) {
  test.for(senders.map((sender) => [sender.name, sender] as const))(
    '%s shows the errors, and then delivers the same message as every other form',
    async ([, { component = 'ProfilePlain', method, type, file, override }]) => {
      const received: unknown[] = []
      const tab = await open(
        '/edit',
        {
          'GET /edit': () => render(component, { encType: type, override }),
          'GET /done': () => render('Other'),
          [`${method} /profiles/:id`]: {
            schema,
            async execute({ message: { photo: upload, ...fields } }, request) {
              received.push({
                type: request.headers['content-type'].split(';')[0],
                fields,
                file: upload && {
                  name: upload.name,
                  mimeType: upload.type,
                  buffer: Buffer.from(await upload.arrayBuffer()),
                },
              })
              return redirect('/done', { flash: { notice: 'Saved' } })
            },
          },
        },
        { mount: { methodOverride: override !== undefined } },
      )
      const submit = async (age: string) => {
        await tab.page.fill('[name=age]', age)
        if (file) await tab.page.setInputFiles('[name=photo]', file)
        await tab.click('Save')
      }

      await submit('-1')
      await expect.poll(() => tab.text('.errors li')).toEqual(['age: Not born yet'])
      expect(tab.page.url()).toBe(`${tab.origin}/edit`)

      await submit('0')
      await expect.poll(tab.shown).toMatchObject({ url: '/done', flash: { notice: 'Saved' } })
      expect(received).toEqual([{ type, fields: profile, file }])
    },
  )

  describe('useHttp', () => {
    test.for(['POST', 'GET'])(
      'with %s gets field errors, and then the JSON, with no visit',
      async (method) => {
        const tab = await open('/', {
          'GET /': () => render('Search', { method: method.toLowerCase() }),
          [`${method} /search`]: {
            schema: z.object({
              term: z.string().min(2, 'Too short'),
              limit: z.int(),
              exact: z.boolean(),
              tags: z.array(z.string()),
            }),
            execute: ({ message }) => json({ message }),
          },
        })
        await tab.page.fill('[name=term]', 'a')
        await tab.click('Search')
        await expect.poll(() => tab.text('.errors li')).toEqual(['term: Too short'])

        await tab.page.fill('[name=term]', 'a&b 日本')
        await tab.click('Search')
        expect(JSON.parse((await tab.page.textContent('output'))!)).toEqual({
          message: { term: 'a&b 日本', limit: 2, exact: false, tags: ['a', 'b'] },
        })
        expect(await tab.text('.errors li')).toEqual([])
        expect(tab.traffic.map((line) => line.replace(/\?\S*/, ''))).toEqual([
          'GET / 200',
          `${method} /search 422`,
          `${method} /search 200`,
        ])
        // Nothing was left in the session for the next page.
        expect(await tab.visit('/')).toEqual({})
      },
    )
  })
}
