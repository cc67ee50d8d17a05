import { existsSync } from 'node:fs'
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import { join } from 'node:path'
import type { Duplex } from 'node:stream'
import type { ViteDevServer } from 'vite'
import { inertiaError } from '../../utils/errors.js'
import { hasReloads, keepAcrossReloads } from '../../utils/reloads.js'
import { PLUGIN_NAME } from '../plugin/plugin.js'
import type { Project } from '../project.js'
import { answerUnresolvedPages } from './missing-page.js'
import { importVite, type Vite } from './packages.js'

/** The frontend's Vite in middleware mode. It opens no port: requests and sockets are handed to it. */
export interface DevServer {
  /** The start of the URLs that are Vite's, as they reach this process. */
  path: string
  started: Promise<ViteDevServer>
  /** Calls `next` if Vite has no answer. */
  handle(request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void): void
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void
  /** Tells open pages that the server's code has changed. */
  announceReload(): void
  close(): Promise<void>
}

/** The servers that outlive the app, by their path. There are none without the `dev` command. */
export function keptDevServers(): Map<string, DevServer> {
  return keepAcrossReloads('vite', () => new Map())
}

/** Starts Vite, unless an earlier build of the app has. `basePath` is the prefix that a proxy strips. */
export function openDevServer(project: Project, path: string, basePath: string): DevServer {
  const kept = keptDevServers()
  const known = kept.get(path)
  if (known) return known

  const socketServer = createServer()
  const started = startVite(project, basePath + path, socketServer)
  // After a failure, the next build of the app tries again.
  started.catch(() => kept.delete(path))
  const server: DevServer = {
    path,
    started,
    handle(request, response, next) {
      const { url = '' } = request
      // Vite expects the URL that the browser asked for.
      request.url = basePath + url
      const pass = (error?: unknown): void => {
        request.url = url
        next(error)
      }
      started.then((vite) => vite.middlewares(request, response, pass), pass)
    },
    upgrade(request, socket, head) {
      request.url = basePath + request.url
      if (!socketServer.emit('upgrade', request, socket, head)) socket.destroy()
    },
    announceReload: () => void started.then((vite) => vite.ws.send('inertia-endpoints:reload'), ignore),
    close: () => started.then(closeVite, ignore),
  }
  kept.set(path, server)
  return server
}

async function startVite(
  { root, entries, ssrEntry }: Project,
  base: string,
  socketServer: Server,
): Promise<ViteDevServer> {
  const missing = [...entries, ssrEntry].find((entry) => entry && !existsSync(join(root, entry)))
  if (missing) {
    throw inertiaError(
      'INERTIA_VITE_ENTRY',
      `There is no ${missing} in ${root}. Check root and entry in vite().`,
    )
  }
  const vite = await importVite()
  const server = await vite.createServer({
    root,
    base,
    configLoader: hasReloads() ? 'bundle' : await chooseConfigLoader(vite, root),
    appType: 'custom',
    clearScreen: false,
    plugins: [{ name: `${PLUGIN_NAME}:unresolved-pages`, configureServer: answerUnresolvedPages }],
    server: { middlewareMode: true, hmr: { server: socketServer } },
  })
  if (server.config.plugins.some(({ name }) => name === PLUGIN_NAME)) return server
  await server.close()
  throw inertiaError(
    'INERTIA_VITE_PLUGIN',
    `The Vite config in ${root} lacks the plugin of vite(). Add it: plugins: [assets.plugin].`,
  )
}

/**
 * Prefers the `native` loader. The default, `bundle`, writes and deletes a temporary file, which can make a file
 * watcher restart the server for ever. It is used only for a config that Node cannot import, such as one with
 * `__dirname`.
 */
function chooseConfigLoader(vite: Vite, root: string): Promise<'native' | 'bundle'> {
  const env = { command: 'serve', mode: 'development' } as const
  return vite.loadConfigFromFile(env, undefined, root, 'silent', undefined, 'native').then(
    () => 'native',
    () => 'bundle',
  )
}

/**
 * Waits five seconds at most: in Vite 7.0, `close()` never resolves while a transform waits for the dependency
 * optimiser. The watcher and socket do close.
 */
function closeVite(vite: ViteDevServer): Promise<void> {
  let timer: NodeJS.Timeout | undefined
  const deadline = new Promise<void>((resolve) => (timer = setTimeout(resolve, 5000)))
  return Promise.race([vite.close(), deadline]).finally(() => clearTimeout(timer))
}

function ignore(): void {}
