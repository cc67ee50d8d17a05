import { once } from 'node:events'
import { Agent, request } from 'node:http'
import { text } from 'node:stream/consumers'

const REQUEST_TIMEOUT_MS = 30_000
// Taken in turn, no connection idles until the server closes it just as a request goes out.
const agent = new Agent({ keepAlive: true, scheduling: 'fifo' })

export type Visitor = ReturnType<typeof createVisitor>

/** One browser: it keeps cookies and sends its CSRF token. `count` learns the status of each answer. */
export function createVisitor(origin: string, count: (status: number) => void) {
  const cookies = new Map<string, string>()

  async function send(method: string, path: string, headers = {}, body?: string | Buffer) {
    const outgoing = request(origin + path, {
      method,
      agent,
      timeout: REQUEST_TIMEOUT_MS,
      headers: {
        cookie: [...cookies].map((pair) => pair.join('=')).join('; '),
        'x-xsrf-token': cookies.get('XSRF-TOKEN') ?? '',
        referer: `${origin}/notes`,
        ...headers,
      },
    })
    outgoing.on('timeout', () => outgoing.destroy(new Error('It hangs.')))
    const [response] = await once(outgoing.end(body), 'response').catch((cause) => {
      throw new Error(`${method} ${path} got no answer.`, { cause })
    })
    count(response.statusCode)
    for (const line of response.headers['set-cookie'] ?? []) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line)!
      if (value) cookies.set(name!, value)
      else cookies.delete(name!)
    }
    return { status: response.statusCode as number, body: await text(response) }
  }

  const visit = { 'x-inertia': 'true' }
  return {
    send,
    page: async (path = '/notes', headers = {}) =>
      JSON.parse((await send('GET', path, { ...visit, ...headers })).body),
    post: (path: string, data = {}, headers = {}) =>
      send('POST', path, { ...visit, 'content-type': 'application/json', ...headers }, JSON.stringify(data)),
  }
}
