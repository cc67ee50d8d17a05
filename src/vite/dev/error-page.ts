import type { IncomingMessage } from 'node:http'
import { isIP } from 'node:net'
import { inspect } from 'node:util'
import { escapeHtml } from '../../endpoint/html.js'
import { secretsOf, withoutSecrets } from './secrets.js'
import { drawError } from './youch.js'

type Request = Pick<IncomingMessage, 'method' | 'url' | 'headers'>

/** The headers that the page shows. Any other may be a credential, whatever its name. */
const HARMLESS =
  /^(?:accept.*|cache-control|content-(?:length|type)|host|origin|precognition.*|purpose|sec-(?:ch|fetch)-.*|user-agent|x-inertia.*)$/

/**
 * Whether the request is a browser's, for a host name that Vite would serve source to. A site that points its own name
 * at this machine must not read the page.
 */
export function maySeeErrorPage({ headers }: Request, allowedHosts: readonly string[] | true = []): boolean {
  if (!headers.accept?.includes('text/html')) return false
  const name = String(headers.host ?? headers[':authority'])
    .replace(/:\d+$/, '')
    .replace(/^\[(.*)\]$/, '$1')
  const allows = (host: string): boolean => (host.startsWith('.') ? `.${name}`.endsWith(host) : name === host)
  return allowedHosts === true || isIP(name) > 0 || ['.localhost', ...allowedHosts].some(allows)
}

/** A document with an error's message, stack and source lines. `recovery` is markup that reloads it after an edit. */
export async function errorPage(
  thrown: unknown,
  request: Request,
  { title, recovery }: { title: string; recovery: string },
): Promise<string> {
  const { method = 'GET', url = '', headers } = request
  const error = withoutSecrets(thrown, secretsOf(headers))
  const shown = Object.entries(headers).filter(([name]) => HARMLESS.test(name))
  const page = await drawError(error, title, {
    method,
    url: url.replace(/\?.*/s, ''),
    headers: Object.fromEntries(shown),
  }).catch(
    () => `<!doctype html><title>${title}</title><body><pre>${escapeHtml(inspect(error))}</pre></body>`,
  )
  // No reload after a POST, which it would repeat, or in the dialog of an Inertia visit, which the page behind it
  // closes.
  const reloads = method === 'GET' && !headers['x-inertia']
  return reloads ? page.replace(/<\/body>(?![^]*<\/body>)/, (end) => recovery + end) : page
}
