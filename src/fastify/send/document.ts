import type { FastifyReply } from 'fastify'
import { inertiaError } from '../../utils/errors.js'
import { Html } from '../../endpoint/html.js'
import type { RenderResponse } from '../../endpoint/response.js'
import type { Page, ViewData } from '../../endpoint/template.js'
import { rootMarkup } from '../../page/document.js'
import { withoutFallbacks } from '../../page/head.js'
import type { BuiltPage } from '../../page/page.js'
import { missingHeadTags } from '../../page/server-head.js'
import type { SsrResult } from '../../page/ssr.js'
import { after } from '../../utils/async.js'
import { concat, type Pieces } from '../../utils/pieces.js'
import type { Exchange } from '../exchange.js'
import { traced } from '../tracing.js'

export function viewDataOf({ settings, viewData }: Exchange, response: RenderResponse): ViewData {
  return { ...settings.viewData, ...viewData, ...response.viewData }
}

/** The HTML of a first visit. */
export function renderDocument(
  exchange: Exchange,
  reply: FastifyReply,
  response: RenderResponse,
  { page, pieces }: BuiltPage,
): Pieces | Promise<Pieces> {
  const { request, settings } = exchange
  const template = response.template ?? settings.template
  return after(renderOnServer(exchange, response, concat(pieces)), (rendered) =>
    after(settings.assets?.tags({ page, request, reply }) ?? '', (tags) => {
      const fromProp = settings.serverHead
        ? missingHeadTags(page.props[settings.serverHead], rendered?.head)
        : []
      const pageTags = [...fromProp, ...(rendered?.head ?? [])]
      const head = new Html([[tags, ...pageTags].join('\n')])
      const body = new Html(rendered ? [rendered.body] : rootMarkup(pieces, settings.rootId, settings.client))
      const viewData = viewDataOf(exchange, response)
      return after(template({ head, body, page, viewData, request }), (document) => {
        const whole = piecesOf(document, page)
        return pageTags.length > 0 ? [withoutFallbacks(concat(whole), head.toString())] : whole
      })
    }),
  )
}

function renderOnServer(
  exchange: Exchange,
  { ssr, component }: RenderResponse,
  json: string,
): Promise<SsrResult | undefined> | undefined {
  const { request, settings } = exchange
  const { renderer } = settings
  if (!renderer || !(ssr ?? settings.ssrByDefault)) return undefined
  return traced(exchange, 'ssr', component, () => renderer(json)).catch((err: unknown): undefined => {
    request.log.error({ err, component }, 'Server-side rendering failed, so the client renders the page.')
  })
}

function piecesOf(document: unknown, page: Page): Pieces {
  if (document instanceof Html) return Html.piecesOf(document)
  if (typeof document === 'string') return [document]
  throw inertiaError(
    'INERTIA_TEMPLATE',
    `The template gave no document for ${page.component}. Return html\`...\` or a string.`,
  )
}
