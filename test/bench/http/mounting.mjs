// Prints the milliseconds from the first mount() until the app is ready, for one mount() an endpoint.

import Fastify from 'fastify'
import { defineEndpoint, inertia, mount, redirect } from 'inertia-endpoints'
import { z } from 'zod'
import { formSchema, secret } from './work.mjs'

async function time(count) {
  const endpoints = Array.from({ length: count }, (_, index) =>
    defineEndpoint({
      meta: { method: index % 2 ? 'GET' : 'POST', path: `/things${index}/:seats` },
      schema: formSchema(z),
      execute: () => redirect('/'),
    }),
  )
  const app = Fastify()
  await app.register(inertia, { session: { secret } })
  const start = performance.now()
  for (const endpoint of endpoints) mount(app, endpoint)
  await app.ready()
  return performance.now() - start
}

await time(100)
console.log(await time(Number(process.argv[2])))
