import { inertiaError } from '../endpoint/error.js'
import { isResponse, raw } from '../endpoint/response.js'
import { lastOf } from '../message/coercer.js'
import { isTree, type Tree } from '../message/tree.js'
import { ignoreContentType } from '../page/visit.js'
import { after } from '../props/async.js'
import { checkOrigin, checkToken } from './csrf.js'
import type { Exchange } from './exchange.js'
import { isFormType, parseMediaType } from './body/media-type.js'
import { type Compiled, type Route, selectEndpoint } from './routes.js'
import type { Outcome } from './run-steps.js'
import { notAResponse } from './send/response.js'
import { isOutdated, sendOutdated, versionOf } from './version.js'

// The steps of a request. `mount.ts` gives their order.

export function guardCsrf(exchange: Exchange, route: Route): Outcome {
  const { csrf } = exchange.settings
  if (!csrf || !route.checksCsrf) return
  checkOrigin(exchange, csrf)
  if (csrf.signer && !hasTokenInBody(exchange, route))
    checkToken(exchange, csrf.signer, exchange.visit.csrfToken)
}

/** Checks a CSRF token that came as a field, which has to wait for the body. */
export function guardCsrfField(exchange: Exchange, route: Route): Outcome {
  const signer = exchange.settings.csrf?.signer
  if (!signer || !route.checksCsrf || !hasTokenInBody(exchange, route)) return
  checkToken(exchange, signer, bodyOf(exchange)?.['_token'])
}

export function guardVersion(exchange: Exchange): Outcome {
  if (!exchange.visit.isInertia) return
  const version = versionOf(exchange)
  if (version instanceof Promise) return version.then(() => guardVersion(exchange))
  if (isOutdated(exchange)) return raw((reply) => sendOutdated(exchange, reply))
}

export function buildContext(exchange: Exchange, { context }: Route): Outcome {
  if (!context) return
  return after(context(exchange.request), (built) => {
    // It reads as a guard, and would let everyone through.
    if (typeof built === 'boolean') {
      throw inertiaError(
        'INERTIA_CONTEXT',
        `context() returned ${built}. To refuse a request, return a Response such as redirect('/login').`,
      )
    }
    exchange.context = built
    return isResponse(built) ? built : undefined
  })
}

/** A request without a body is an empty body, whatever its `Content-Type` says. */
export function allowEmptyBody({ visit, request }: Exchange): Outcome {
  // Over HTTP/2, the headers need not tell whether a body follows.
  if (visit.hasBody || visit.contentType === undefined || request.raw.httpVersionMajor > 1) return
  ignoreContentType(request.raw.headers)
}

/** Picks the endpoint, and gathers the value that its schema is to check. */
export function decode(exchange: Exchange, route: Route): Outcome {
  const { request } = exchange
  const body = bodyOf(exchange)
  const override = route.overrides && overrideOf(exchange)
  const { endpoint, decoder } = (exchange.target = selectEndpoint(route, override))
  if (endpoint.extract) {
    request.body ??= Buffer.alloc(0)
    return after(endpoint.extract(request), (extracted): undefined => {
      exchange.input = extracted
    })
  }
  const params = request.params as Record<string, string | undefined>
  if (!decoder) {
    // Key by key, because V8 is slow to spread the router's object.
    const copy: typeof params = {}
    for (const name in params) copy[name] = params[name]
    exchange.input = copy
    return
  }
  const mark = request.url.indexOf('?')
  const query = mark === -1 ? '' : request.url.slice(mark + 1)
  exchange.input = decoder.decode({ params, query, body, form: isFromForm(exchange) })
}

export function isFromForm({ visit }: Exchange): boolean {
  const isClient = visit.isInertia || visit.precognition !== undefined
  return visit.isRead || isClient || isFormType(parseMediaType(visit.contentType))
}

export function execute({ target, message, context }: Exchange): Outcome {
  const { endpoint, name } = target as Compiled
  // mount()'s signature ties the message and context to the endpoint; here they are only passed through.
  return after(endpoint.execute({ message } as never, context as never), (response) => {
    if (isResponse(response)) return response
    throw notAResponse(`The endpoint ${name} returned`, response)
  })
}

/** The last `_method` counts, so that a button can overrule a hidden input. */
function overrideOf(exchange: Exchange): unknown {
  const inQuery = (exchange.request.query as Tree)['_method']
  return lastOf(bodyOf(exchange)?.['_method']) ?? (Array.isArray(inQuery) ? inQuery.at(-1) : inQuery)
}

function hasTokenInBody({ visit }: Exchange, route: Route): boolean {
  return visit.csrfToken === undefined && visit.hasBody && !route.raw
}

function bodyOf({ request }: Exchange): Tree | undefined {
  return isTree(request.body) ? request.body : undefined
}
