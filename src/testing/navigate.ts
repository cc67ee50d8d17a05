import { unescape } from 'node:querystring'
import type { LightMyRequestResponse } from 'fastify'
import { inertiaError } from '../utils/errors.js'
import type { Page } from '../endpoint/template.js'
import type { Method } from '../endpoint/types.js'
import type { ClientVersion } from '../page/wire.js'
import type { Body } from './encode.js'
import { mergeReload, withOnceProps } from './merge-page.js'
import type { RequestHeaders, VisitOptions } from './options.js'
import { findPage } from './read-page.js'
import { browserHeaders, isPartial, type Sender, senderHeaders, type Shown } from './request-headers.js'
import type { LastAnswer } from './result.js'
import { inject, isOnSite, shorten, type Site } from './transport.js'

/** One browser tab. */
export interface Tab extends Site {
  client: ClientVersion
  /** The names of the CSRF cookie and header, if the plugin is registered on the app itself. */
  csrf: { cookieName: string; headerName: string } | undefined
  shown: Shown | undefined
  /** The groups of deferred props that are still to load. */
  deferred: Map<string, string[]>
}

export interface Navigation {
  method: Method
  url: URL
  body: Body | undefined
  sender: Sender
  options: VisitOptions
  /** The test's own headers, which outrank the client's. */
  headers: RequestHeaders
  /** Set for a reload, which runs in the background. */
  background?: 'reload' | 'deferred' | undefined
}

/** As many as browsers follow. */
const MAX_REDIRECTS = 20

/** Sends a request and follows where it leads, as the browser and the Inertia client do between them. */
export async function navigate(tab: Tab, first: Navigation): Promise<LastAnswer> {
  const redirects: string[] = []
  const { cookieName = 'XSRF-TOKEN', headerName = 'x-xsrf-token' } = tab.csrf ?? {}
  let step = first
  for (;;) {
    const { method, url, body, sender, options } = step
    const headers = {
      ...browserHeaders(method, url, tab.shown),
      ...senderHeaders(sender, options, tab.shown?.page),
      ...(sender !== 'document' && { [headerName]: readCookie(tab, url, cookieName) }),
      ...(step.background && sender === 'inertia' && { 'cache-control': 'no-cache' }),
      ...step.headers,
    }
    const { response, viewData } = await inject(tab, { method, url, headers, body })
    const outcome = { response, redirects, url: shorten(tab, url) }
    const next = nextStep(tab, step, response)
    if (!next) return { ...outcome, viewData, page: show(tab, step, response, first.url) }

    const location = shorten(tab, next.url)
    // A 409 for a new asset version makes the browser load the same URL in full, which is not listed in `redirects`.
    const isOutdated =
      response.statusCode === 409 &&
      next.sender === 'document' &&
      response.headers['x-inertia-version'] !== undefined
    if (isOutdated && step.background) return outcome
    if (!isOutdated) redirects.push(location)
    if (options.followRedirects === false || !isOnSite(tab, next.url)) return { ...outcome, location }
    if (redirects.length > MAX_REDIRECTS) {
      throw inertiaError(
        'INERTIA_TEST_REDIRECTS',
        `${first.method} ${shorten(tab, first.url)} was redirected more than ${MAX_REDIRECTS} times: ${redirects.slice(0, 4).join(', ')} and so on. Break the loop, or look at one step with followRedirects: false.`,
      )
    }
    step = next
  }
}

export function readCookie({ jar }: Site, url: URL, name: string): string | undefined {
  const value = jar.pairsFor(url).find(([candidate]) => candidate === name)?.[1]
  return value === undefined ? undefined : unescape(value)
}

function nextStep(tab: Tab, step: Navigation, response: LightMyRequestResponse): Navigation | undefined {
  const { statusCode: status, headers } = response
  const to = (target: unknown): URL => new URL(String(target), step.url)
  const read = { ...step, method: 'GET', body: undefined } as const

  if (status === 409 && step.sender === 'inertia') {
    if (headers['x-inertia-redirect']) return { ...read, url: to(headers['x-inertia-redirect']) }
    if (!headers['x-inertia-location']) return undefined
    return { ...read, url: to(headers['x-inertia-location']), sender: 'document' }
  }
  if (![301, 302, 303, 307, 308].includes(status) || headers.location === undefined) return undefined
  const url = to(headers.location)
  if (status > 303 || (status < 303 && step.method !== 'POST' && step.method !== 'GET'))
    return { ...step, url }
  // A tab that shows no page has no asset version to visit with.
  return { ...read, url, sender: step.sender === 'inertia' && !tab.shown ? 'document' : step.sender }
}

/** Has the tab show the page in a response, if there is one. */
function show(tab: Tab, step: Navigation, response: LightMyRequestResponse, asked: URL): Page | undefined {
  const { sender, options } = step
  const { headers } = response
  const isDocument = sender === 'document'
  const isPage = isDocument
    ? /^text\/html/i.test(String(headers['content-type']))
    : sender === 'inertia' && headers['x-inertia'] !== undefined
  let page = isPage ? findPage(response.body) : undefined
  if (!page) return undefined

  const held = isDocument ? undefined : tab.shown
  if (held && isPartial(options) && held.page.component === page.component) {
    const { only = [], except = [] } = options
    const reload = { only, except, isDeferred: step.background === 'deferred', client: tab.client }
    page = mergeReload(held.page, page, reload)
  } else tab.deferred = new Map(Object.entries(page.deferredProps ?? {}))
  if (held) page = withOnceProps(held.page, page)

  const url = new URL(page.url, step.url)
  url.hash = page.preserveFragment ? asked.hash : step.url.hash
  page = { ...page, url: page.url + url.hash }
  tab.shown = { url, page, referrerPolicy: held?.referrerPolicy ?? String(headers['referrer-policy'] ?? '') }
  return page
}
