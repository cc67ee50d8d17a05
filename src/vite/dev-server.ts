import { existsSync } from 'node:fs'
import type { IncomingMessage } from 'node:http'
import { join } from 'node:path'
import type { Duplex } from 'node:stream'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import type { ViteDevServer } from 'vite'
import { inertiaError } from '../endpoint/error.js'
import { PLUGIN_NAME } from './build-plugin.js'
import { HIDDEN, isRead, prefixOf } from './files.js'
import type { Project } from './project.js'

/** Vite gets this path only. At the root it would answer `/contacts` with a `contacts.ts` that it finds. */
const DEV_PATH = '/@dev/'

/** Starts Vite in middleware mode, on the app's own port, until the app closes. */
export async function startDevServer(
  app: FastifyInstance,
  { root, entries, ssrEntry }: Project,
  basePath: string,
): Promise<ViteDevServer> {
  const missing = [...entries, ssrEntry].find((entry) => entry && !existsSync(join(root, entry)))
  if (missing) {
    throw inertiaError(
      'INERTIA_VITE_ENTRY',
      `There is no ${missing} in ${root}. Check root and entry in vite().`,
    )
  }
  const { createServer } = await import('vite').catch((cause: unknown) => {
    throw inertiaError(
      'INERTIA_VITE_MISSING',
      'Development needs Vite: run "npm install -D vite". To serve the build instead, set NODE_ENV=production.',
      { cause },
    )
  })

  const path = prefixOf(app) + DEV_PATH
  const server = await createServer({
    root,
    base: basePath + path,
    appType: 'custom',
    clearScreen: false,
    server: { middlewareMode: true, hmr: { server: app.server } },
  })
  if (!server.config.plugins.some(({ name }) => name === PLUGIN_NAME)) {
    await server.close()
    throw inertiaError(
      'INERTIA_VITE_PLUGIN',
      `The Vite config in ${root} lacks the plugin of vite(). Add it: plugins: [assets.plugin].`,
    )
  }
  // An open hot-reload socket would keep the HTTP server from closing, and only a started app runs preClose.
  app.addHook('preClose', () => server.close())
  app.addHook('onClose', () => server.close())

  const upgrades = new WeakSet<IncomingMessage>()
  app.server.prependListener('upgrade', (request: IncomingMessage, socket: Duplex) => {
    if (request.url?.startsWith(path)) {
      upgrades.add(request)
      // Vite expects the URL that the browser asked for, with the prefix that a proxy has stripped.
      request.url = basePath + request.url
    } else if (app.server.listenerCount('upgrade') <= 2) {
      // Node leaves every upgrade to the listeners. With only this one and Vite's, nobody would answer.
      socket.destroy()
    }
  })

  function handler(request: FastifyRequest, reply: FastifyReply): void {
    const { raw, url } = request
    raw.url = basePath + url
    server.middlewares(raw, reply.raw, (error?: unknown) => {
      raw.url = url
      void (error ? reply.send(error) : reply.code(404).send())
    })
  }
  app.route({ method: ['GET', 'HEAD'], url: `${DEV_PATH}*`, handler, logLevel: 'warn', schema: HIDDEN })
  // Answered ahead of later hooks, so that no session is loaded for a module.
  app.addHook('onRequest', (request, reply, done) => {
    // @fastify/websocket routes every upgrade, and an answer would break the socket that Vite has taken.
    if (upgrades.has(request.raw)) void reply.hijack()
    else if (isRead(request) && request.url.startsWith(path)) handler(request, reply)
    else done()
  })
  return server
}
