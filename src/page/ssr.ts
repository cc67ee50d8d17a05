import { LONGEST_DELAY } from '../utils/async.js'
import { inertiaError, optionError } from '../utils/errors.js'
import type { Page } from '../endpoint/template.js'
import type { MaybePromise } from '../utils/async.js'
import { parsePage } from './wire.js'

/** A page rendered on the server. `body` holds the page object and the root element. */
export interface SsrResult {
  head: string[]
  body: string
}

// Declared as a method, so that a function written for the client's own `Page` type fits.
interface InProcess {
  render(page: Page): MaybePromise<SsrResult | null | undefined | void>
}

/** Renders a page in this process. Returning nothing leaves the page to the client. */
export type SsrRender = InProcess['render']

export interface SsrOptions {
  render?: SsrRender | undefined
  /** The address of Inertia's SSR server, such as `http://127.0.0.1:13714`. */
  url?: string | undefined
  /** Milliseconds to wait before the page is left to the client. Default: 2000. */
  timeout?: number | undefined
  /** Whether pages are rendered on the server unless their Response says otherwise. Default: `true`. */
  enabled?: boolean | undefined
}

/** Renders a page from its JSON. It rejects when the renderer fails or takes too long. */
export type Renderer = (json: string) => Promise<SsrResult | undefined>

type Attempt = (json: string, signal: () => AbortSignal) => unknown

export function createRenderer({ render, url, timeout = 2000 }: SsrOptions): Renderer | undefined {
  if (render !== undefined && typeof render !== 'function')
    throw optionError('ssr.render must be a function: (page) => ({ head, body }).')
  if (typeof timeout !== 'number' || !(timeout > 0))
    throw optionError('ssr.timeout must be a number of milliseconds, more than 0.')
  // Rendering from the JSON gives the server the same values as the browser, so hydration matches.
  const attempt: Attempt | undefined =
    url === undefined ? render && ((json) => render(parsePage<Page>(json))) : overHttp(url)
  if (!attempt) return undefined

  return async (json) => {
    let controller: AbortController | undefined
    let timer: NodeJS.Timeout | undefined
    const expiry = new Promise<never>((_, reject) => {
      timer = setTimeout(
        () => {
          reject(
            inertiaError(
              'INERTIA_SSR_TIMEOUT',
              `The renderer did not answer within ${timeout} ms (ssr.timeout).`,
            ),
          )
          controller?.abort()
        },
        Math.min(timeout, LONGEST_DELAY),
      )
    })
    try {
      return checkResult(
        await Promise.race([attempt(json, () => (controller = new AbortController()).signal), expiry]),
      )
    } finally {
      clearTimeout(timer)
    }
  }
}

function overHttp(url: string): Attempt {
  const target = new URL(url)
  if (target.pathname === '/') target.pathname = '/render'
  const headers = { 'content-type': 'application/json' }
  return async (body, signal) => {
    const failed = (cause: unknown): Error =>
      inertiaError('INERTIA_SSR_FAILED', `The SSR server at ${target.origin} gave no page`, { cause })
    let status: number
    let text: string
    try {
      const response = await fetch(target, { method: 'POST', headers, body, signal: signal() })
      if (response.ok) return await response.json()
      status = response.status
      text = await response.text()
    } catch (cause) {
      throw failed(cause)
    }
    const { error = text.slice(0, 1000), stack, type, hint, sourceLocation, browserApi } = readReport(text)
    const cause = Object.assign(new Error(`It answered ${status}: ${error}`), stack && { stack })
    // The report's `type` is renamed, because pino writes the error's class under that name.
    throw Object.assign(failed(cause), { errorType: type, hint, sourceLocation, browserApi })
  }
}

/** The text fields of the JSON with which Inertia's SSR server reports a failure. Other answers have none. */
function readReport(text: string): Record<string, string | undefined> {
  try {
    const fields = Object.entries<unknown>(JSON.parse(text))
    return Object.fromEntries(
      fields.filter((field): field is [string, string] => typeof field[1] === 'string'),
    )
  } catch {
    return {}
  }
}

function checkResult(result: unknown): SsrResult | undefined {
  if (result === null || result === undefined) return undefined
  const { head = [], body } = result as Partial<SsrResult>
  if (typeof body === 'string' && Array.isArray(head) && head.every((tag) => typeof tag === 'string'))
    return { head, body }
  throw inertiaError('INERTIA_SSR_FAILED', 'The renderer must give { head: string[], body: string }.')
}
