import type { IncomingMessage } from 'node:http'
import type { Duplex } from 'node:stream'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import type { ViteDevServer } from 'vite'
import { fileHandler, filePathOf, HIDDEN, isRead, listFiles, prefixOf, serveFiles } from '../files.js'
import type { DevServer } from './server.js'

/** Vite gets this path only. At the root it would answer `/contacts` with a `contacts.ts` that it finds. */
export const DEV_PATH = '/@dev/'

/** Hands Vite its requests, ahead of the hooks that are added later, so that no session is loaded for a module. */
export function routeToVite(app: FastifyInstance, devServer: DevServer): void {
  const { path } = devServer
  let server: ViteDevServer | undefined
  const upgrades = new WeakSet<IncomingMessage>()

  app.server.prependListener('upgrade', (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    if (request.url?.startsWith(path)) {
      upgrades.add(request)
      devServer.upgrade(request, socket, head)
    } else if (app.server.listenerCount('upgrade') === 1) {
      // Node leaves every upgrade to the listeners. With only this one, nobody would answer.
      socket.destroy()
    }
  })

  function handler(request: FastifyRequest, reply: FastifyReply): void {
    devServer.handle(
      request.raw,
      reply.raw,
      (error) => void (error ? reply.send(error) : reply.code(404).send()),
    )
  }
  app.route({ method: ['GET', 'HEAD'], url: `${DEV_PATH}*`, handler, logLevel: 'warn', schema: HIDDEN })

  const started = devServer.started.then((value) => void (server = value))
  started.catch(() => {})
  app.addHook('onRequest', function waitForVite() {
    return started
  })
  app.addHook('onRequest', function serveFromVite(request, reply, done) {
    // @fastify/websocket routes every upgrade, and an answer would break the socket that Vite has taken.
    if (upgrades.has(request.raw)) return void reply.hijack()
    if (!server || !isRead(request)) return done()
    if (request.url.startsWith(path)) return handler(request, reply)
    const { publicDir } = server.config
    const file = publicDir ? findNewFile(request, publicDir, prefixOf(app)) : undefined
    return file === undefined ? done() : fileHandler(publicDir, file)(request, reply)
  })
}

/** Puts the files of `public/` at the URLs that they will have in production. */
export function servePublicFiles(app: FastifyInstance, folder: string): void {
  serveFiles(app, new Map(listFiles(folder).map((file) => [`/${file}`, fileHandler(folder, file)])))
}

/** A public file that has no route, because it was added after the start. */
function findNewFile(request: FastifyRequest, folder: string, prefix: string): string | undefined {
  if (!request.is404 && !request.routeOptions.url?.endsWith('*')) return undefined
  return listFiles(folder).find((file) => `${prefix}/${file}` === filePathOf(request))
}
