import type { FastifyReply } from 'fastify'
import { inertiaError } from '../../endpoint/error.js'
import { Html } from '../../endpoint/html.js'
import type { RenderResponse } from '../../endpoint/response.js'
import type { Page, ViewData } from '../../endpoint/template.js'
import { rootMarkup } from '../../page/document.js'
import type { SsrResult } from '../../page/ssr.js'
import type { Exchange } from '../exchange.js'

export function viewDataOf({ settings, viewData }: Exchange, response: RenderResponse): ViewData {
  return { ...settings.viewData, ...viewData, ...response.viewData }
}

/** The HTML of a first visit. */
export async function renderDocument(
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
