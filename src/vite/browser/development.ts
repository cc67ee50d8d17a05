/** Runs in the browser during development: in the app, and by itself on the error page. */
import type { ViteHotContext } from 'vite/types/hot.js'
import type { CreateApp, Document, Location, Page, Router } from './types.js'

declare const document: Document
declare const location: Location

const hot = (import.meta as { hot?: ViteHotContext }).hot

/**
 * Runs after an edit of the server's code. It is a full reload until the app has shown a page, and then reloads the
 * props.
 */
let refresh = (): void => location.reload()
hot?.on('inertia-endpoints:reload', () => refresh())

// Inertia 2 calls the event `invalid`.
for (const name of ['inertia:httpException', 'inertia:invalid']) document.addEventListener(name, addNonces)

/** Wraps `createInertiaApp`. */
export function connect(createApp: CreateApp, router: Router): CreateApp {
  let page: Page | undefined
  for (const name of ['inertia:navigate', 'inertia:beforeUpdate']) {
    document.addEventListener<{ detail: { page: Page } }>(name, ({ detail }) => {
      page = detail.page
      refresh = () => reloadProps(router, page)
    })
  }
  return (options) =>
    createApp(options?.resolve ? { ...options, resolve: reporting(options.resolve) } : options)
}

function reloadProps(router: Router, page: Page | undefined): void {
  // If the error is still there, the reload shows it again.
  for (const dialog of document.querySelectorAll('#inertia-error-dialog')) dialog.close?.()
  router.flushAll()
  router.reload({ preserveErrors: true, onSuccess: reloadOnceProps, onError: reloadOnceProps })

  /** The server sends a once prop again only when asked for it by name. */
  function reloadOnceProps(): void {
    const only = Object.values(page?.onceProps ?? {}).map(({ prop }) => prop)
    if (only.length > 0) router.reload({ only, preserveErrors: true })
  }
}

/** Wraps `resolve` so that its failure appears in Vite's overlay. Inertia itself would show nothing. */
function reporting(resolve: (name: string, page?: Page) => unknown): typeof resolve {
  return async (component, page) => {
    const report = (reason: string): void => {
      // Vite's overlay is up already for a page that does not compile.
      if (!document.querySelector('vite-error-overlay'))
        hot?.send('inertia-endpoints:unresolved', { component, reason })
    }
    try {
      const found = await resolve(component, page)
      if (!found) report(`It returned ${String(found)}.`)
      return found
    } catch (error) {
      report(String(error))
      throw error
    }
  }
}

/**
 * Puts this page's nonces into the error page, because the dialog that shows it inherits this page's Content Security
 * Policy.
 */
function addNonces({ detail: { response } }: { detail: { response: { data: unknown } } }): void {
  if (typeof response.data !== 'string') return
  response.data = response.data.replace(
    /(<(script|style)\b[^>]*nonce=")inertia-endpoints-nonce/g,
    (_, start, tag) => {
      const source = document.querySelector(tag === 'script' ? 'script[nonce]' : 'meta[property=csp-nonce]')
      return start + (source?.nonce ?? '')
    },
  )
}
