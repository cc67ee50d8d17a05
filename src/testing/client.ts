import type { FastifyInstance } from 'fastify'
import type { Page } from '../endpoint/template.js'
import type { AnyEndpoint, Method } from '../endpoint/types.js'
import { settingsOf } from '../fastify/settings.js'
import { createCookieJar } from './cookie-jar.js'
import { checkData, type Data, encodeBody, toFields, withQuery } from './encode.js'
import { checkUser } from './language.js'
import { navigate, type Navigation, readCookie, type Tab } from './navigate.js'
import type { ReloadOptions, Target, TestClientOptions, ValidateOptions, VisitOptions } from './options.js'
import type { PropsOfEndpoint } from './props-of.js'
import { isPartial, list, lowerCased, type Shown } from './request-headers.js'
import { type TestResult, toResult } from './result.js'
import { isOnSite } from './transport.js'
import { usageError } from './usage-error.js'

/** `Shows` is the endpoint whose page the visit ends on. It types the result's props. */
type VisitMethod = <Shows extends AnyEndpoint = never>(
  target: Target,
  data?: Data,
  options?: VisitOptions,
) => Promise<TestResult<PropsOfEndpoint<Shows>>>

/** One user in one browser tab. */
export interface TestClient {
  readonly get: VisitMethod
  readonly post: VisitMethod
  readonly put: VisitMethod
  readonly patch: VisitMethod
  readonly delete: VisitMethod
  /** Visits with the target's own method, as `route()` gives it. */
  readonly visit: VisitMethod
  /** Reloads the current page, in part or in full. */
  readonly reload: <Shows extends AnyEndpoint = never>(
    options?: ReloadOptions,
  ) => Promise<TestResult<PropsOfEndpoint<Shows>>>
  /** Loads the deferred props of the current page: one group, or all that are still to load. */
  readonly loadDeferred: <Shows extends AnyEndpoint = never>(
    group?: string,
  ) => Promise<TestResult<PropsOfEndpoint<Shows>>>
  /** Validates a form live, through Precognition. The endpoint's `execute` does not run. */
  readonly validate: (target: Target, data?: Data, options?: ValidateOptions) => Promise<TestResult>
  /** The decoded value of a cookie that the current page's requests carry. */
  readonly cookie: (name: string) => string | undefined
  /** The page that the tab shows. */
  readonly page: Page | undefined
}

/** Any Fastify instance, whatever its server, logger and type provider. */
type App = Pick<FastifyInstance, 'inject'> & { ready(): PromiseLike<unknown> }

/**
 * Uses an app as the Inertia client in a browser does, through `app.inject`.
 * @example
 * const client = testClient(app)
 * await client.get('/contacts/new')
 * const { errors } = await client.post('/contacts', { email: 'nope' })
 */
export function testClient(app: App, settings?: TestClientOptions): TestClient
export function testClient(app: App, settings: TestClientOptions = {}): Record<keyof TestClient, unknown> {
  if (typeof app?.inject !== 'function')
    throw usageError('testClient() needs a Fastify instance. Await the app first.')
  const { origin = 'http://localhost' } = settings
  if (!/^https?:\/\/[^/]+\/?$/.test(origin) || !URL.canParse(origin))
    throw usageError(`The origin must be like https://example.com, not ${JSON.stringify(origin)}.`)
  // Only the decorator is read, which every kind of instance has alike.
  const plugin = (): ReturnType<typeof settingsOf> => settingsOf(app as FastifyInstance)
  const tab: Tab = {
    app,
    origin: new URL(origin).origin,
    jar: createCookieJar(),
    user: checkUser(settings),
    shown: undefined,
    deferred: new Map(),
    get csrf() {
      return plugin()?.csrf
    },
    get basePath() {
      return (settings.basePath ?? plugin()?.basePath ?? '').replace(/\/$/, '')
    },
    get client() {
      return plugin()?.client ?? 3
    },
  }
  for (const [name, value] of Object.entries(settings.cookies ?? {})) tab.jar.set(name, value)

  const here = (): URL => tab.shown?.url ?? new URL(`${tab.basePath}/`, tab.origin)

  function shownFor(action: string): Shown {
    if (tab.shown) return tab.shown
    throw usageError(`${action} needs a page to start from. Open one first: await client.get(url).`)
  }

  async function send(
    method: Method,
    target: Target,
    data: Data | undefined,
    options: VisitOptions = {},
    background?: Navigation['background'],
  ): Promise<TestResult> {
    await app.ready()
    let url = new URL(typeof target === 'string' ? target : target.url, here())
    if (!isOnSite(tab, url))
      throw usageError(`${url.href} is outside the app. Use a URL under ${tab.origin}${tab.basePath}/.`)
    if (isPartial(options)) shownFor('A partial reload')
    if (data !== undefined) checkData(data)

    // The first page of a tab is a document, from which the client learns the asset version.
    const sender = options.as ?? (method === 'GET' && !tab.shown ? 'document' : 'inertia')
    if (method === 'GET' && data) url = withQuery(url, data)
    const how = { plainForm: sender === 'document', forceFormData: options.forceFormData ?? false }
    const outcome = await navigate(tab, {
      method,
      url,
      body: method === 'GET' ? undefined : await encodeBody(data ?? {}, how),
      sender,
      options: { ...options, followRedirects: options.followRedirects ?? settings.followRedirects },
      headers: { ...lowerCased(settings.headers), ...lowerCased(options.headers) },
      background,
    })
    return toResult(outcome, { errorBag: options.errorBag, allErrors: plugin()?.allErrors ?? false })
  }

  const sending =
    (method: Method) =>
    async (target: Target, data?: Data, options?: VisitOptions): Promise<TestResult> => {
      const own = methodOf(target, method)
      // A POST to another method's route is how a form with `_method` is sent.
      const isOverride =
        method === 'POST' && data !== undefined && toFields(data).some(([name]) => name === '_method')
      if (own === method || isOverride) return send(method, target, data, options)
      throw usageError(
        `client.${method.toLowerCase()}() was given a ${own} route. Use client.visit() or client.${own.toLowerCase()}().`,
      )
    }

  async function loadDeferred(group?: string): Promise<TestResult> {
    const { page, url } = shownFor('loadDeferred()')
    const { deferred } = tab
    let result: TestResult | undefined
    for (const [name, only] of deferred) {
      if (group !== undefined && name !== group) continue
      result = await send('GET', url.href, undefined, { only, followRedirects: true }, 'deferred')
      // A failure, or a redirect to another page, is what the test has to see.
      if (!result.page || tab.deferred !== deferred) break
      deferred.delete(name)
    }
    if (result) return result
    const others = deferred.size > 0 ? ` Its groups are: ${[...deferred.keys()].join(', ')}.` : ''
    const inGroup = group === undefined ? '' : ` in the group "${group}"`
    throw usageError(`The page ${page.component} has no deferred props left to load${inGroup}.${others}`)
  }

  return {
    get: sending('GET'),
    post: sending('POST'),
    put: sending('PUT'),
    patch: sending('PATCH'),
    delete: sending('DELETE'),
    visit: async (target: Target, data?: Data, options?: VisitOptions) =>
      send(methodOf(target, 'GET'), target, data, options),
    reload: async ({ data, ...options }: ReloadOptions = {}) =>
      send('GET', shownFor('reload()').url.href, data, options, 'reload'),
    loadDeferred,
    validate: async (target: Target, data?: Data, { only, method, ...options }: ValidateOptions = {}) =>
      send(method ? upperCased(method) : methodOf(target, 'POST'), target, data, {
        ...options,
        as: 'json',
        followRedirects: false,
        headers: { precognition: 'true', 'precognition-validate-only': list(only), ...options.headers },
      }),
    cookie: (name: string) => readCookie(tab, here(), name),
    get page() {
      return tab.shown?.page
    },
  }
}

function methodOf(target: Target, fallback: Method): Method {
  return typeof target === 'string' ? fallback : upperCased(target.method)
}

function upperCased(method: Method | Lowercase<Method>): Method {
  return method.toUpperCase() as Method
}
