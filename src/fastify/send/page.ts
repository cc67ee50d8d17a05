import type { FastifyReply } from 'fastify'
import type { RenderResponse } from '../../endpoint/response.js'
import type { Page } from '../../endpoint/template.js'
import { combine, type Pending } from '../../page/pending.js'
import { buildPage } from '../../page/page.js'
import { after } from '../../utils/async.js'
import { concat, type Pieces } from '../../utils/pieces.js'
import { abandon } from '../../props/abandon.js'
import { rememberPage } from './back.js'
import { type Commit, deliver, JSON_TYPE } from './deliver.js'
import type { Exchange } from '../exchange.js'
import { applyHeaders, keepFromCaches } from './headers.js'
import { pageChannel, type PageMessage } from './page-channel.js'
import { PRIVATE } from './vary.js'
import { pendingForPage, pendingFrom } from '../session/pending.js'
import { propTracer } from '../tracing.js'
import { renderDocument, viewDataOf } from './document.js'
import { mustLoadInFull, pageVersion, sendOutdated, versionOf } from '../version.js'

export function preparePage(
  exchange: Exchange,
  reply: FastifyReply,
  response: RenderResponse,
): Commit | Promise<Commit> {
  let shared: object[] | Promise<object[] | undefined> | undefined
  try {
    const version = versionOf(exchange)
    shared =
      version instanceof Promise
        ? version.then(() => sharedUnlessOutdated(exchange))
        : sharedUnlessOutdated(exchange)
  } finally {
    // A promise among the props could fail before the resolver gets to it, if it ever does.
    if (!Array.isArray(shared)) abandon(response.props)
  }
  return after(shared, (layers) =>
    layers ? renderPage(exchange, reply, response, layers) : () => sendOutdated(exchange, reply),
  )
}

/** An endpoint's route has checked the version already, but a plain route has not. */
function sharedUnlessOutdated(exchange: Exchange): object[] | Promise<object[]> | undefined {
  return mustLoadInFull(exchange) ? undefined : sharedProps(exchange, [])
}

/** The props of each `share` option in turn, and then those that hooks shared. */
function sharedProps(exchange: Exchange, layers: object[]): object[] | Promise<object[]> {
  const share = exchange.settings.shares[layers.length]
  if (!share) return exchange.shared ? [...layers, ...exchange.shared] : layers
  return after(share(exchange.request), (layer) => {
    // A later layer may hide a promise in this one from the resolver.
    abandon(layer)
    return sharedProps(exchange, [...layers, layer ?? {}])
  })
}

function renderPage(
  exchange: Exchange,
  reply: FastifyReply,
  response: RenderResponse,
  shared: object[],
): Commit | Promise<Commit> {
  const { request, visit, settings, position } = exchange
  const version = pageVersion(exchange)
  const { pending: waiting, take } = pendingForPage(exchange)
  let pending: Pending | undefined
  try {
    pending = combine(waiting, pendingFrom(exchange, response))
  } catch (error) {
    abandon(response.props)
    throw error
  }
  const tracer = propTracer(exchange)
  const onRescue = (err: unknown, prop: string): void => {
    request.log.error({ err, prop }, 'A deferred prop failed.')
    tracer?.rescued(err, prop)
  }

  const finish =
    (page: Page, pieces: Pieces): Commit =>
    () => {
      setPageHeaders(exchange, reply, response, page)
      // A cache would show one user's errors or flash again, and maybe to everyone.
      if (waiting?.errors ?? waiting?.flash) keepFromCaches(reply)
      take()
      if (pageChannel.hasSubscribers) {
        pageChannel.publish({ request, page, viewData: viewDataOf(exchange, response) } satisfies PageMessage)
      }
      exchange.page = { text: concat(pieces), pieces }
      deliver(exchange, reply, exchange.page.text)
    }

  const built = buildPage(
    { response, visit, version, shared, pending, position, request, onRescue, trace: tracer?.trace },
    settings,
  )
  const checked = after(built, (ready) =>
    after(settings.assets?.checkComponent?.(response.component), () => ready),
  )
  return after(checked, (ready) => {
    if (visit.isInertia) return finish(ready.page, ready.pieces)
    return after(renderDocument(exchange, reply, response, ready), (html) => finish(ready.page, html))
  })
}

function setPageHeaders(exchange: Exchange, reply: FastifyReply, response: RenderResponse, page: Page): void {
  const { isInertia } = exchange.visit
  applyHeaders(reply, response.headers)
  if (response.status !== undefined) reply.code(response.status)
  reply.header('content-type', isInertia ? JSON_TYPE : 'text/html; charset=utf-8')
  if (isInertia) reply.header('x-inertia', 'true')
  if (!reply.hasHeader('cache-control')) {
    reply.header('cache-control', page.encryptHistory ? 'no-store' : PRIVATE)
  }
  if (reply.statusCode < 400) rememberPage(exchange, reply, page)
}
