import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import type { FastifyInstance, LightMyRequestResponse } from 'fastify'
import type { ViewData } from '../endpoint/template.js'
import type { Method } from '../endpoint/types.js'
import { PAGE_CHANNEL, type PageMessage } from '../fastify/send/page-channel.js'
import type { CookieJar } from './cookie-jar.js'
import type { Body } from './encode.js'
import { actAs, type UserOptions } from './language.js'
import type { RequestHeaders } from './options.js'

/** The app as a browser reaches it. */
export interface Site {
  app: Pick<FastifyInstance, 'inject'>
  origin: string
  basePath: string
  jar: CookieJar
  user: UserOptions
}

export interface Answer {
  response: LightMyRequestResponse
  viewData: ViewData | undefined
}

export function isOnSite({ origin, basePath }: Site, url: URL): boolean {
  return url.origin === origin && `${url.pathname}/`.startsWith(`${basePath}/`)
}

/** `http://localhost/contacts?page=2` gives `/contacts?page=2`. A URL of another origin stays whole. */
export function shorten({ origin }: Site, url: URL): string {
  return url.origin === origin ? url.pathname + url.search + url.hash : url.href
}

/** One request, with its cookies, through a proxy that ends TLS and strips `basePath`. */
export async function inject(
  { app, basePath, jar, user }: Site,
  {
    method,
    url,
    headers,
    body,
  }: { method: Method; url: URL; headers: RequestHeaders; body: Body | undefined },
): Promise<Answer> {
  const cookies = jar.pairsFor(url).map((pair) => pair.join('='))
  const actor = actAs(user)
  const all: RequestHeaders = {
    host: url.host,
    cookie: cookies.join('; ') || undefined,
    'content-type': body?.type,
    'x-forwarded-proto': url.protocol === 'https:' ? 'https' : undefined,
    ...actor.headers,
    ...headers,
  }

  // Other clients may be at work, so each page is matched to its request.
  const published = new Map<unknown, ViewData>()
  const listen = (message: unknown): void => {
    const { request, viewData } = message as PageMessage
    published.set(request.raw, viewData)
  }
  subscribe(PAGE_CHANNEL, listen)
  try {
    const response = await app.inject({
      method,
      url: (url.pathname.slice(basePath.length) || '/') + url.search,
      headers: Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)),
      ...(body && { payload: body.payload }),
    })
    jar.store(response, url)
    return { response, viewData: published.get(response.raw.req) }
  } finally {
    unsubscribe(PAGE_CHANNEL, listen)
    actor.stop()
  }
}
