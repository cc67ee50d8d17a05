/**
 * @inertiajs/vite makes the SSR entry start a server when it is imported. This file replaces the module that starts the
 * server with a stand-in, so that the import opens no port.
 */
import { RENDER_FILE } from '../project.js'

/** The modules whose default export starts Inertia's SSR server. */
const SSR_SERVER = /^@inertiajs\/[\w-]+\/server$/
const STAND_IN = '\0inertia-endpoints:ssr-server:'
const DEV_STAND_IN = 'virtual:inertia-endpoints/ssr-server'
const MAY_LISTEN = "globalThis[Symbol.for('inertia-endpoints.ssr-server')]"

/** The dev server hands a package to Node without asking plugins, unless it has an alias. */
export const SSR_SERVER_ALIAS = { find: SSR_SERVER, replacement: DEV_STAND_IN }

/** The file that runs the same build as a separate SSR server. Only it sets the flag that lets one listen. */
export const SERVER_FILE = {
  fileName: 'server.mjs',
  source: `${MAY_LISTEN} = true\nprocess.setSourceMapsEnabled(true)\nawait import('./${RENDER_FILE}')\n`,
}

export function resolveStandIn(
  id: string,
  importer: string | undefined,
  isDevelopment: boolean,
): string | undefined {
  if (isDevelopment) return id === DEV_STAND_IN ? STAND_IN : undefined
  return SSR_SERVER.test(id) && !importer?.startsWith(STAND_IN) ? STAND_IN + id : undefined
}

export function loadStandIn(id: string): string | undefined {
  if (!id.startsWith(STAND_IN)) return undefined
  const original = id.slice(STAND_IN.length)
  if (!original) return 'export default (render) => render'
  return `import listen from ${JSON.stringify(original)}
export default (render, options) => (${MAY_LISTEN} ? listen(render, options) : render)`
}
