import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { html } from '../../endpoint/html.js'
import { hasReloads } from '../../utils/reloads.js'
import { BROWSER_MODULE } from '../plugin/browser-module.js'
import { errorPage, maySeeErrorPage } from './error-page.js'
import type { DevServer } from './server.js'

const REMOVED_HEADERS = [
  // These describe the answer that the error page replaces.
  'x-inertia',
  'content-length',
  'content-encoding',
  'etag',
  // It would block the page's inline scripts.
  'content-security-policy',
  // With @fastify/cors, another site could read the source on the page.
  'access-control-allow-origin',
]

/** Replaces a 500 with the development error page. Error handlers still run, and the error is still logged. */
export function showErrors(app: FastifyInstance, devServer: DevServer): void {
  const errors = new WeakMap<FastifyRequest, unknown>()
  app.addHook('onError', function rememberError(request, _reply, error, done) {
    if (!errors.has(request)) errors.set(request, error)
    done()
  })
  app.addHook('onSend', function showErrorPage(request, reply, payload, done) {
    if (!errors.has(request) || reply.statusCode !== 500 || isKept(reply)) return done(null, payload)
    replace(reply, errors.get(request), devServer).then(
      (page) => done(null, page ?? payload),
      () => done(null, payload),
    )
  })
}

/**
 * Whether the app's own answer is sent unchanged. Plain JSON is always replaced, but the app's error page only under
 * the `dev` command, so that tests can see that page.
 */
function isKept(reply: FastifyReply): boolean {
  const isRawJson = !reply.hasHeader('x-inertia') && String(reply.getHeader('content-type')).includes('json')
  return !isRawJson && !hasReloads()
}

async function replace(
  reply: FastifyReply,
  error: unknown,
  devServer: DevServer,
): Promise<string | undefined> {
  const { base, server } = (await devServer.started).config
  const { raw } = reply.request
  if (!maySeeErrorPage(raw, server.allowedHosts)) return undefined
  const recovery = String(html`<script type="module" src="${base}@id/${BROWSER_MODULE}"></script>`)
  const page = await errorPage(error, raw, { title: 'Internal Server Error', recovery })
  for (const name of REMOVED_HEADERS) reply.removeHeader(name).raw.removeHeader(name)
  reply.type('text/html; charset=utf-8').header('cache-control', 'no-store')
  return page
}
