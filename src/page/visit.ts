import { createHash } from 'node:crypto'
import type { IncomingHttpHeaders } from 'node:http'

/** What a request says about itself. Apart from the asset and development servers in `vite/`, no other file reads a request header. */
export interface Visit {
  method: string
  /** GET or HEAD. */
  isRead: boolean
  /** The path and query as received. Always a local path. */
  url: string
  isInertia: boolean
  /** The asset version that the client runs, or `''`. */
  version: string
  partial: { component: string; only: string[]; except: string[] } | undefined
  reset: string[] | undefined
  heldOnceProps: string[] | undefined
  prependsScroll: boolean
  errorBag: string | undefined
  /** Whether a person sent a form or the like, through Inertia or as a plain HTML form. */
  isSubmit: boolean
  /** Whether the answer will not be shown as a page now: a prefetch, HEAD, an image's `src`, `fetch()`, `useHttp`. */
  isUnseen: boolean
  isPrefetch: boolean
  /** Whether `startLive` is reloading props after a change. */
  isLiveRefresh: boolean
  /** Names the tab's event stream, so that the tab is not told of its own change. */
  socketId: string | undefined
  /** For an Inertia reload, poll or deferred load, a digest of the headers that make it one. Otherwise `''`. */
  reload: string
  /** Set for a Precognition request. An empty `only` asks about every field. */
  precognition: { only: string[] } | undefined
  /** Whether a browser is loading a document, as it does for a plain HTML form. */
  isNavigation: boolean
  /** Whether a script sent it through Inertia's HTTP client, as `useHttp` does. */
  isScripted: boolean
  /** Whether `Accept` names JSON, as an API caller's does. */
  acceptsJson: boolean
  referer: string | undefined
  origin: string | undefined
  fetchSite: string | undefined
  csrfToken: string | undefined
  cookies: string | undefined
  contentType: string | undefined
  contentLength: number | undefined
  hasBody: boolean
}

const DOCUMENTS = new Set([undefined, 'document', 'iframe', 'frame'])

export function readVisit(
  method: string,
  target: string,
  incoming: IncomingHttpHeaders,
  csrfHeader = 'x-xsrf-token',
): Visit {
  // Node joins repeated request headers, so none of those read here is an array.
  const headers = incoming as Headers
  const isInertia = headers['x-inertia'] === 'true'
  const purpose = headers['sec-purpose'] ?? headers['purpose']
  const isPrefetch = purpose !== undefined && purpose.includes('prefetch')
  const component = isInertia ? headers['x-inertia-partial-component'] : undefined
  const only = isInertia ? headers['x-inertia-partial-data'] : undefined
  const except = isInertia ? headers['x-inertia-partial-except'] : undefined
  // The client marks a reload with this header. Chrome's "Disable cache" sends it too, but with `Pragma` beside it.
  const noCache =
    isInertia && headers['cache-control']?.includes('no-cache') === true && headers['pragma'] === undefined
  const isReload = noCache || (component ?? only ?? except) !== undefined
  const isScripted = headers['x-requested-with'] === 'XMLHttpRequest'
  const length = headers['content-length']
  const isRead = method === 'GET' || method === 'HEAD'
  const isPrecognition = headers['precognition'] === 'true'
  const isNavigation =
    !isInertia &&
    !isScripted &&
    (headers['sec-fetch-mode'] === 'navigate' || headers['accept']?.includes('text/html') === true)
  const isShown = isInertia ? isShownVisit(headers) : !isScripted && isShownDocument(headers)

  return {
    method,
    isRead,
    isSubmit: !isRead && !isPrecognition && !isPrefetch && (isInertia || isNavigation),
    url: toLocalPath(target),
    isInertia,
    version: headers['x-inertia-version'] ?? '',
    partial:
      component === undefined ? undefined : { component, only: list(only) ?? [], except: list(except) ?? [] },
    reset: isInertia ? list(headers['x-inertia-reset']) : undefined,
    heldOnceProps: isInertia ? list(headers['x-inertia-except-once-props']) : undefined,
    prependsScroll: headers['x-inertia-infinite-scroll-merge-intent'] === 'prepend',
    errorBag: headers['x-inertia-error-bag'] || undefined,
    isUnseen: isPrefetch || method === 'HEAD' || !isShown,
    isLiveRefresh: isInertia && headers['x-inertia-live'] === 'true',
    socketId: headers['x-socket-id'],
    isPrefetch,
    reload: isReload ? digest([component, only, except, noCache]) : '',
    precognition: isPrecognition ? { only: list(headers['precognition-validate-only']) ?? [] } : undefined,
    isNavigation,
    isScripted,
    acceptsJson: !isInertia && headers['accept']?.includes('json') === true,
    referer: headers['referer'],
    origin: headers['origin'],
    fetchSite: headers['sec-fetch-site'],
    csrfToken: headers[csrfHeader],
    cookies: headers['cookie'],
    contentType: headers['content-type'],
    contentLength: length === undefined ? undefined : Number(length),
    // Over HTTP/2, whose requests have `:method`, no header need announce a body.
    hasBody:
      length === undefined
        ? (headers['transfer-encoding'] ?? headers[':method']) !== undefined
        : length !== '0',
  }
}

/** Not part of the `Visit`, because most apps never ask for it. */
export function acceptLanguageOf(headers: IncomingHttpHeaders): string | undefined {
  return headers['accept-language']
}

type Headers = Record<string, string | undefined>

function isShownVisit({ 'sec-fetch-dest': destination }: Headers): boolean {
  return destination === 'empty' || DOCUMENTS.has(destination)
}

/** Browsers send `Sec-Fetch-*` only over HTTPS and on loopback. Elsewhere, only `Accept` tells a page from an image. */
function isShownDocument({
  'sec-fetch-dest': destination,
  'sec-fetch-mode': mode,
  accept,
}: Headers): boolean {
  // A navigation that a service worker forwards has the destination `empty`, as `fetch()` has. Only the mode differs.
  if (destination === 'empty') return mode === 'navigate' || mode === 'same-origin'
  return (
    DOCUMENTS.has(destination) &&
    (accept === undefined || accept.includes('html') || accept.startsWith('*/*'))
  )
}

/** A quick look for a cookie, for hooks that run on every request and need no `Visit` without it. */
export function hasCookie(headers: IncomingHttpHeaders, name: string): boolean {
  return headers.cookie?.includes(name) === true
}

/** Keeps Fastify from refusing the media type of a body that is not there. */
export function ignoreContentType(headers: IncomingHttpHeaders): void {
  delete headers['content-type']
}

/** Has Fastify read a body that has no media type. This one is what HTTP says to assume. */
export function assumeContentType(headers: IncomingHttpHeaders): void {
  headers['content-type'] = 'application/octet-stream'
}

/**
 * Turns `//host/a` and `/\host/a` into `/host/a`, and `http://host/a` into `/a`. A browser would take each for another
 * site.
 */
export function toLocalPath(target: string): string {
  if (target[0] === '/' && target[1] !== '/' && target[1] !== '\\') return target
  return `/${target.replace(/^(?:[a-z][a-z\d+.-]*:\/\/[^/?]*)?[/\\]*/i, '')}`
}

function list(header: string | undefined): string[] | undefined {
  return header
    ?.split(',')
    .map((item) => item.trim())
    .filter(Boolean)
}

function digest(parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('base64url').slice(0, 12)
}

/** How the body is compressed. It is read only once a body has turned out unreadable. */
export function contentEncodingOf(headers: IncomingHttpHeaders): string | undefined {
  return headers['content-encoding']
}
