/**
 * Runs in the browser, in a build. A deploy deletes the chunks that an open tab has yet to load, and Inertia does
 * nothing when a page's chunk fails. This loads the new build and shows the page with that.
 */
import type { CreateApp, Document, Events, Location, Page, Router, Storage } from './types.js'

declare const window: Events
declare const document: Document
declare const location: Location
declare const sessionStorage: Storage

const KEY = 'inertia-endpoints:page'
const KEEP_MS = 60_000

/** Wraps `createInertiaApp`. */
export function connect(createApp: CreateApp, router: Router): CreateApp {
  const saved = takeSaved()
  let hasStarted = false
  let chunkError: unknown
  let answer: Page | undefined
  let submits = 0

  window.addEventListener<{ payload: unknown }>('vite:preloadError', ({ payload }) => (chunkError = payload))
  on('beforeUpdate', ({ page }) => (answer = page))
  on('start', ({ visit }) => (submits += Number(visit.method !== 'get')))
  on('finish', ({ visit }) => (submits -= Number(visit.method !== 'get')))
  on('navigate', () => {
    if (!hasStarted && saved) router.push(saved)
    hasStarted = true
  })

  return (options) => {
    const resolve = options?.resolve
    if (!resolve) return createApp(options)
    return createApp({
      ...options,
      async resolve(name, given) {
        try {
          const found = await resolve(name, given)
          if (!found) showFailure(options.id)
          return found
        } catch (error) {
          showFailure(options.id)
          // Inertia 2 does not pass the page.
          const page = given ?? (answer?.component === name ? answer : undefined)
          // On the first page, a reload would only fail again.
          if (hasStarted && error === chunkError) recover(page, submits > 0)
          throw error
        }
      },
    })
  }
}

/** A first page that cannot be resolved would leave the window blank. A page that is showing stays. */
function showFailure(rootId = 'app'): void {
  const root = document.getElementById(rootId)
  if (root && !root.hasChildNodes()) root.textContent = 'This page could not be loaded.'
}

/**
 * Loads `page` with the new build. The answer to a submit cannot be requested again, so it is kept in `sessionStorage`
 * during the reload.
 */
function recover(page: Page | undefined, isSubmitted: boolean): void {
  if (!page || (isSubmitted && save(page))) return location.reload()
  const target = new URL(page.url, location.href).href
  // To the same URL with a fragment, `assign` only scrolls.
  if (target.split('#')[0] === location.href.split('#')[0]) location.reload()
  else location.assign(target)
}

function save({ version: _old, ...page }: Page): boolean {
  try {
    const text = JSON.stringify({ page, until: Date.now() + KEEP_MS }, (_, value: unknown) =>
      typeof value === 'bigint' ? { $bigint: String(value) } : value,
    )
    sessionStorage.setItem(KEY, text)
    return true
  } catch {
    return false
  }
}

function takeSaved(): Page | undefined {
  try {
    const text = sessionStorage.getItem(KEY)
    if (!text) return undefined
    sessionStorage.removeItem(KEY)
    const { page, until } = JSON.parse(text, (_, value) => (value?.$bigint ? BigInt(value.$bigint) : value))
    return Date.now() < until ? page : undefined
  } catch {
    // The browser refuses storage, so nothing was saved either.
    return undefined
  }
}

function on(name: string, listener: (detail: { page: Page; visit: { method: string } }) => void): void {
  document.addEventListener<{ detail: Parameters<typeof listener>[0] }>(`inertia:${name}`, ({ detail }) =>
    listener(detail),
  )
}
