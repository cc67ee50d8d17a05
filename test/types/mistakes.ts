const PREAMBLE = `
import { defineEndpoint, invalid, mount, redirect, render } from 'inertia-endpoints'
import { createRoutes } from 'inertia-endpoints/client'
import { z } from 'zod'
declare const app: import('fastify').FastifyInstance
const schema = z.object({ id: z.int(), email: z.email() })
const update = defineEndpoint({
  meta: { method: 'PUT', path: '/contacts/:id' },
  schema,
  execute: (_, { user }: { user: string }) => redirect(user),
})
const route = createRoutes<typeof update>()
`

/** Each gives one error, on the line marked `here`, and the error holds `says`. */
export const mistakes = [
  {
    name: 'a wrong error key in invalid()',
    says: `The error key 'emial' is not a field of the schema. Use one that is, or '_form'.`,
    code: `defineEndpoint({
      meta: { method: 'POST', path: '/' },
      schema,
      async execute({ message }) {
        if (message.id) return redirect('/')
        return invalid({
          email: 'Taken',
          emial: 'Taken', // here
        })
      },
    })`,
  },
  {
    name: 'a wrong error key from validate, beside a right one',
    says: `The error key 'emial' is not a field of the schema. Use one that is, or '_form'.`,
    code: `defineEndpoint({
      meta: { method: 'POST', path: '/' },
      schema,
      async validate({ message }) { // here
        if (message.id) return { email: 'Taken', emial: 'Taken' }
      },
      execute: () => redirect('/'),
    })`,
  },
  {
    name: 'a missing context',
    says: 'An endpoint here needs a context. Pass one: mount(app, endpoints, { context: (request) => ... }).',
    code: `mount(app, [update]) // here`,
  },
  {
    name: 'mount options without a context',
    says: `Property 'context' is missing`,
    code: `mount(app, [update], { methodOverride: true }) // here`,
  },
  {
    name: 'a missing return',
    says: 'execute must return a Response on every path, such as render(...) or redirect(...).',
    code: `defineEndpoint({
      meta: { method: 'POST', path: '/' },
      schema,
      async execute({ message }) { // here
        if (message.id) return redirect('/')
        redirect('/')
      },
    })`,
  },
  {
    name: 'props that were not awaited',
    says: 'If this is a promise, await it.',
    code: `render('Page', Promise.resolve({ a: 1 })) // here`,
  },
  {
    name: 'a wrong route parameter',
    says: `'contactId' does not exist in type '{ id: number`,
    code: `route('PUT /contacts/:id', { contactId: 7 }) // here`,
  },
  {
    name: 'a path parameter that the schema lacks',
    says: `The path has the parameter 'contactId', but the schema has no such field. Add it to the schema.`,
    code: `defineEndpoint({
      meta: { method: 'PUT', path: '/contacts/:contactId' }, // here
      schema,
      validate: ({ message }) => (message.id ? { email: 'Taken' } : undefined),
      execute: ({ message }) => redirect(message.email),
    })`,
  },
].map((mistake, index) => {
  const source = PREAMBLE + mistake.code
  const line = source.split('\n').findIndex((text) => text.endsWith('// here')) + 1
  return { ...mistake, source, line, file: `mistake-${index}.ts` }
})
