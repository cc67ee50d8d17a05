import { channel } from 'node:diagnostics_channel'
import type { FastifyRequest } from 'fastify'
import type { Page, ViewData } from '../../endpoint/template.js'

/** How the testing kit learns a page's view data, which never goes over the wire. */
export const PAGE_CHANNEL = 'inertia-endpoints:page'

export interface PageMessage {
  request: FastifyRequest
  page: Page
  viewData: ViewData
}

export const pageChannel = channel(PAGE_CHANNEL)
