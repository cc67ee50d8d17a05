import { join } from 'node:path'
import type { FastifyInstance } from 'fastify'
import type { EnvironmentModuleNode, ViteDevServer } from 'vite'
import { html } from '../endpoint/html.js'
import type { ReadyAssets } from '../fastify/options.js'
import type { SsrRender } from '../page/ssr.js'
import { startDevServer } from './dev-server.js'
import { encodePath, fileHandler, isRead, listFiles, pathOf, prefixOf, serveFiles } from './files.js'
import { withNonce } from './nonce.js'
import { isStylesheet, type Project } from './project.js'
import { renderOf } from './renderer.js'

/** Serves the frontend from its source, with hot reload. */
export async function setUpDevelopment(
  app: FastifyInstance,
  project: Project,
  basePath: string,
): Promise<ReadyAssets> {
  const server = await startDevServer(app, project, basePath)
  const { entries, ssrEntry, nonce } = project
  if (server.config.publicDir) servePublicFiles(app, server.config.publicDir)
  return {
    async tags({ request, reply }) {
      const styles = ssrEntry === undefined ? [] : await styleTags(server, ssrEntry)
      return withNonce([await entryTags(server, entries), ...styles].join('\n'), nonce(request, reply))
    },
    render: ssrEntry === undefined ? undefined : createRender(app, server, ssrEntry),
  }
}

/** Puts the files of `public/` at the URLs that they will have in production. */
function servePublicFiles(app: FastifyInstance, folder: string): void {
  serveFiles(app, new Map(listFiles(folder).map((file) => [`/${file}`, fileHandler(folder, file)])))
  // A file that was added after the start has no route.
  app.addHook('onRequest', (request, reply, done) => {
    if (!request.is404 || !isRead(request)) return done()
    const added = listFiles(folder).find((file) => `${prefixOf(app)}/${encodePath(file)}` === pathOf(request))
    return added === undefined ? done() : fileHandler(folder, added)(request, reply)
  })
}

/** Vite's plugins add what they need to these, such as the hot-reload client and React's refresh preamble. */
async function entryTags(server: ViteDevServer, entries: string[]): Promise<string> {
  const tags = entries.map((entry) => {
    const url = encodeURI(entry.startsWith('../') ? join('/@fs', server.config.root, entry) : `/${entry}`)
    return isStylesheet(entry)
      ? html`<link rel="stylesheet" href="${url}" />`
      : html`<script type="module" src="${url}"></script>`
  })
  const head = await server.transformIndexHtml('/', `<head>\n${tags.join('\n')}\n</head>`)
  return head.replace(/<\/?head>/g, '').trim()
}

/** Vite adds styles by script, so a server-rendered page would show without them at first. */
async function styleTags(server: ViteDevServer, entry: string): Promise<string[]> {
  const { root, base } = server.config
  const start = await server.environments.ssr.moduleGraph.getModuleByUrl(join(root, entry))
  const visited = new Set<EnvironmentModuleNode>()
  const tags: string[] = []
  function visit(module: EnvironmentModuleNode): void {
    if (visited.has(module)) return
    visited.add(module)
    const { url, id } = module
    if (!isStylesheet(url)) return module.importedModules.forEach(visit)
    if (!url.startsWith('/') || /[?&](?:inline|raw|url)\b/.test(url)) return
    // The id tells Vite's client that it need not add this stylesheet again.
    tags.push(String(html`<link rel="stylesheet" href="${base + url.slice(1)}" data-vite-dev-id="${id}" />`))
  }
  if (start) visit(start)
  return tags
}

function createRender(app: FastifyInstance, server: ViteDevServer, entry: string): SsrRender {
  const load = async (): Promise<SsrRender> =>
    renderOf(await server.ssrLoadModule(join(server.config.root, entry)), entry)

  // The first load can outlast both Fastify's pluginTimeout and ssr.timeout, so requests wait for it here. If it
  // fails, each page reports why.
  const warm = load().then(ignore, ignore)
  app.addHook('onRequest', () => warm)

  return async (page) => {
    try {
      return await (
        await load()
      )(page)
    } catch (error) {
      if (error instanceof Error) server.ssrFixStacktrace(error)
      throw error
    }
  }
}

function ignore(): void {}
