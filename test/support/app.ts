import Fastify, { type FastifyServerOptions, type InjectOptions } from 'fastify'
import { defineEndpoint, inertia, type InertiaOptions, mount, render } from 'inertia-endpoints'
import { onTestFinished } from 'vitest'

export const secret = 'a secret for tests, 32 characters or more'

export const INERTIA = { 'x-inertia': 'true' }

/** A Fastify app that collects its log in `app.logs`, and is closed when the test ends. */
export function bareApp(options: FastifyServerOptions = {}) {
  const logs: any[] = []
  const stream = { write: (line) => void logs.push(JSON.parse(line)) }
  const app = Fastify({ logger: { level: 'info', stream }, forceCloseConnections: true, ...options })
  onTestFinished(() => app.close())
  // Fastify's instance is a thenable, which `await` would unwrap to the same object.
  return Object.assign(app, { logs })
}

/** An app with the plugin and a session. */
export async function createApp(options: InertiaOptions = {}, server: FastifyServerOptions = {}) {
  const app = bareApp(server)
  await app.register(inertia, { session: { secret }, ...options })
  return app as Omit<typeof app, 'then'> & import('fastify').FastifyInstance
}

/** Mounts one endpoint: `serve(app, 'POST /a', () => redirect('/'), { schema })`. */
export function serve(
  app,
  route: string,
  execute: (input: any, context: any) => any,
  members = {},
  options = {},
) {
  const [method, path] = route.split(' ') as any
  mount(app, defineEndpoint({ meta: { method, path }, execute, ...members }), options)
}

export function servePage(app, path: string, props = {}, options = {}) {
  serve(app, `GET ${path}`, () => render('Page', props, options))
}

/** The headers of a partial reload of the component `Page`. */
export function partial(only?: string, except?: string) {
  return {
    'x-inertia-partial-component': 'Page',
    ...(only && { 'x-inertia-partial-data': only }),
    ...(except && { 'x-inertia-partial-except': except }),
  }
}

/** One user, who keeps cookies and follows no redirects. Unlike the testing kit it adds nothing by itself. */
export function visitor(app) {
  const cookies = new Map<string, string>()
  async function request(options: InjectOptions) {
    const response = await app.inject({ cookies: Object.fromEntries(cookies), ...options })
    for (const { name, value } of response.cookies) {
      if (value === '') cookies.delete(name)
      else cookies.set(name, value)
    }
    return response
  }
  const visit = (method, url: string, payload?, headers = {}) =>
    request({ method, url, payload, headers: { ...INERTIA, ...headers } })
  return {
    cookies,
    request,
    visit,
    get: (url: string, headers = {}) => visit('GET', url, undefined, headers),
    post: (url: string, payload = {}, headers = {}) => visit('POST', url, payload, headers),
    /** The page object of an Inertia visit. */
    page: async (url: string, headers = {}) => (await visit('GET', url, undefined, headers)).json(),
  }
}

/** The page object in an HTML document. */
export function pageIn(html: string) {
  return JSON.parse(/<script data-page="[^"]+" type="application\/json">(.*?)<\/script>/s.exec(html)![1]!)
}

/** A multipart body, as a browser encodes it. */
export async function multipart(form: FormData | Array<[string, string | Blob]>) {
  const data = form instanceof FormData ? form : new FormData()
  if (Array.isArray(form)) for (const [name, value] of form) data.append(name, value)
  const encoded = new Response(data)
  return {
    payload: Buffer.from(await encoded.arrayBuffer()),
    headers: { 'content-type': encoded.headers.get('content-type')! },
  }
}
