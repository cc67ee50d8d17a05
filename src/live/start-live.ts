import { browser } from './browser.js'
import { keepLiveProps, type LivePage, namesOf } from './live-page.js'
import { createStream } from './stream.js'

/** The `router` of any Inertia adapter. Its types differ between versions, so only the two methods are named. */
export interface LiveRouter {
  on(type: never, listener: never): () => void
  reload(options: never): void
}

interface Visit {
  method: string
  async: boolean
  prefetch: boolean
  url: URL
  headers: Record<string, string>
}

/** The members of the events that are read here. Each event has one of them. */
interface Detail {
  page: LivePage
  visit: Visit
  response: { config?: { headers: Record<string, string> } }
}

/** Marks a refresh, so that the server leaves pending errors and flash for the user's next page. */
const REFRESH = 'X-Inertia-Live'

/**
 * Keeps the live props of every page up to date. Call it once, before `createInertiaApp`. On the server it does
 * nothing. It returns the function that stops it.
 * @example
 * import { router } from '@inertiajs/react'
 * startLive(router)
 */
export function startLive(router: LiveRouter): () => void {
  if (!browser.document) return () => {}
  let page: LivePage | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  let notBefore = 0
  /**
   * Refreshes since the last event. The pause grows with this count, while refreshes fail or bring data that is still
   * stale.
   */
  let attempts = 0
  /** Visits under way. A refresh waits for them: it could undo a navigation, and their answer may make it needless. */
  let visits = 0
  let refresh: { cancel(): void } | undefined
  let reloaded: string[] = []
  const refreshedAt = new Map<string, number>()

  const stream = createStream((topicId) => {
    if (topicId) attempts = 0
    schedule()
  })

  /** The props that are out of date, each with the time at which it may reload, and its throttle. */
  function staleProps(): Array<{ path: string; readyAt: number; throttle: number }> {
    return Object.entries(page?.liveProps ?? {})
      .filter(([, prop]) => namesOf(prop).some((name) => stream.isStale(name)))
      .map(([path, { throttle = 1000 }]) => {
        const pause = Math.max(throttle, Math.min(500 * (2 ** attempts - 1), 30_000))
        return { path, readyAt: (refreshedAt.get(path) ?? 0) + pause, throttle }
      })
  }

  function schedule(): void {
    clearTimeout(timer)
    const stale = staleProps()
    if (refresh || visits > 0 || browser.document?.hidden) return
    if (stale.length === 0) return void (attempts = 0)
    const now = Date.now()
    // A random wait gathers a burst of changes into one reload, and keeps the browsers from all asking at once.
    const spread = Math.min(1000, ...stale.map(({ throttle }) => throttle)) * (0.25 + Math.random() / 2)
    if (notBefore < now) notBefore = now + spread
    timer = setTimeout(reload, Math.max(notBefore, Math.min(...stale.map(({ readyAt }) => readyAt))) - now)
  }

  function reload(): void {
    const now = Date.now()
    const only = staleProps().flatMap(({ path, readyAt }) => (readyAt <= now ? path : []))
    if (only.length === 0 || browser.document?.hidden) return schedule()
    attempts++
    for (const path of only) refreshedAt.set(path, now)
    router.reload({
      only,
      headers: { [REFRESH]: 'true' },
      preserveErrors: true,
      // As for the client's own load of deferred props: the flash stays, and is not announced again.
      deferredProps: true,
      onCancelToken: (token: typeof refresh) => (refresh = token),
      onBeforeUpdate: () => (reloaded = only),
      // A failure must not put an error page over what the user is doing.
      onHttpException: () => false,
      onNetworkError: () => false,
      onFinish() {
        refresh = undefined
        schedule()
      },
    } as never)
  }

  function show(shown: LivePage | undefined): void {
    page = shown
    reloaded = []
    stream.listen(Object.values(page?.liveProps ?? {}).flatMap(namesOf), page?.url)
    schedule()
  }

  const isBlocking = (visit: Visit): boolean => !visit.prefetch && (!visit.async || visit.method !== 'get')
  const on = (type: string, listener: (detail: Detail) => unknown): (() => void) =>
    router.on(type as never, ((event: { detail: Detail }) => listener(event.detail)) as never)

  const undoings = [
    on('navigate', (detail) => show(detail.page)),
    on('beforeUpdate', (detail) => {
      if (page) keepLiveProps(page, detail.page, reloaded)
      show(detail.page)
    }),
    on('before', ({ visit }) => {
      // A header would keep a GET from matching its prefetch, and cost another origin a preflight.
      if (visit.method !== 'get' && browser.location.href.startsWith(`${visit.url.origin}/`))
        visit.headers = { ...visit.headers, 'X-Socket-Id': stream.socketId }
    }),
    on('start', ({ visit }) => {
      if (!isBlocking(visit)) return
      visits++
      refresh?.cancel()
      schedule()
    }),
    on('finish', ({ visit }) => {
      if (isBlocking(visit)) visits = Math.max(0, visits - 1)
      schedule()
    }),
    // Client 2 has this event in place of `onHttpException`.
    on('invalid', ({ response }) => !response.config?.headers[REFRESH]),
  ]
  browser.document.addEventListener('visibilitychange', schedule)
  // If the app has started already, its first `navigate` event is past, so the page is read from history. While the
  // document is still loading, history may hold the page from before a reload, and that event is yet to come.
  if (browser.document.readyState === 'complete') show(browser.history.state?.page as LivePage | undefined)

  return () => {
    for (const undo of undoings) undo()
    browser.document?.removeEventListener('visibilitychange', schedule)
    show(undefined)
  }
}
