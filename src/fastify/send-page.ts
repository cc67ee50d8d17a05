import type { FastifyReply } from 'fastify'
import { inertiaError } from '../endpoint/error.js'
import { Html } from '../endpoint/html.js'
import type { RenderResponse } from '../endpoint/response.js'
import type { Page, ViewData } from '../endpoint/template.js'
import { combine, type Delivery } from '../page/delivery.js'
import { rootMarkup } from '../page/document.js'
import { buildPage } from '../page/page.js'
import type { SsrResult } from '../page/ssr.js'
import { rememberPage } from './back.js'
import { deliver, JSON_TYPE } from './deliver.js'
import type { Exchange } from './exchange.js'
import { applyHeaders } from './headers.js'
import { pageChannel, type PageMessage } from './page-channel.js'
import { claimPending, deliveryOf } from './pending.js'
import { isOutdated, setOutdated, versionOf } from './version.js'

export async function sendPage(
  exchange: Exchange,
  reply: FastifyReply,
  response: RenderResponse,
): Promise<void> {
  const { request, visit, settings } = exchange
  const version = exchange.version === undefined ? await versionOf(exchange) : exchange.version
  // An endpoint's guard has checked this already, but a plain route has no guard.
  if (isOutdated(exchange, version)) {
    setOutdated(exchange, reply)
    return deliver(exchange, reply)
  }

  const shared: object[] = []
  for (const share of settings.shares) shared.push((await share(request)) ?? {})
  if (exchange.shared) shared.push(...exchange.shared)

  const claim = claimPending(exchange)
  const own = exchange.outgoing
  let delivery: Delivery | undefined = claim?.delivery
  for (const next of [own, deliveryOf(exchange, response)]) if (next) delivery = combine(delivery, next)

  const onRescue = (err: unknown, prop: string): void =>
    request.log.error({ err, prop }, 'A deferred prop failed.')
  const page = await buildPage({ response, visit, version, shared, delivery, request, onRescue }, settings)
  const json = settings.stringify(page)
  const payload = visit.isInertia ? json : await renderDocument(exchange, reply, response, page, json)

  // Nothing is used up until the page is ready, so a page that fails leaves it all for the next one.
  applyHeaders(reply, response.headers)
  if (response.status !== undefined) reply.code(response.status)
  claim?.settle()
  if (exchange.outgoing === own) exchange.outgoing = undefined

  reply.header('content-type', visit.isInertia ? JSON_TYPE : 'text/html; charset=utf-8')
  if (visit.isInertia) reply.header('x-inertia', 'true')
  if (!reply.hasHeader('cache-control'))
    reply.header('cache-control', page.encryptHistory ? 'no-store' : 'private, no-cache')
  if (reply.statusCode < 400) rememberPage(exchange, reply, page.url)
  if (pageChannel.hasSubscribers) {
    pageChannel.publish({ request, page, viewData: viewDataOf(exchange, response) } satisfies PageMessage)
  }
  deliver(exchange, reply, payload)
}

function viewDataOf({ settings, viewData }: Exchange, response: RenderResponse): ViewData {
  return { ...settings.viewData, ...viewData, ...response.viewData }
}

async function renderDocument(
  exchange: Exchange,
  reply: FastifyReply,
  response: RenderResponse,
  page: Page,
  json: string,
): Promise<string> {
  const { request, settings } = exchange
  const { renderer, assets } = settings
  let rendered: SsrResult | undefined
  if (renderer && (response.ssr ?? settings.ssrByDefault)) {
    try {
      rendered = await renderer(json)
    } catch (err) {
      request.log.error(
        { err, component: page.component },
        'Server-side rendering failed, so the client renders the page.',
      )
    }
  }
  const tags = assets ? await assets.tags({ page, request, reply }) : ''
  const document: unknown = await (response.template ?? settings.template)({
    head: new Html(rendered ? [tags, ...rendered.head].join('\n') : tags),
    body: new Html(rendered?.body ?? rootMarkup(json, settings.rootId, settings.client)),
    page,
    viewData: viewDataOf(exchange, response),
    request,
  })
  if (typeof document === 'string' || document instanceof Html) return document.toString()
  throw inertiaError(
    'INERTIA_TEMPLATE',
    `The template gave no document for ${page.component}. Return html\`...\` or a string.`,
  )
}
