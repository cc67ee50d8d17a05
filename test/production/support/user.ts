import { once } from 'node:events'
import http from 'node:http'
import https from 'node:https'
import { text } from 'node:stream/consumers'

/** Makes Inertia visits over the network with one set of cookies. `ca` is a certificate to trust. */
export function remoteUser(ca?: Buffer) {
  const cookies = new Map<string, string>()

  async function visit(method: string, url: string, data?: object, headers = {}) {
    const request = (url.startsWith('https:') ? https : http).request(url, {
      method,
      ca,
      agent: false,
      headers: {
        'x-inertia': 'true',
        cookie: [...cookies].map((pair) => pair.join('=')).join('; '),
        ...(data && { 'content-type': 'application/json' }),
        ...headers,
      },
    })
    const [response] = await once(request.end(data && JSON.stringify(data)), 'response')
    for (const line of response.headers['set-cookie'] ?? []) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line)!
      if (value) cookies.set(name!, value)
      else cookies.delete(name!)
    }
    const body = await text(response)
    return { status: response.statusCode, headers: response.headers, page: body && JSON.parse(body) }
  }

  return {
    cookies,
    get: (url: string, headers = {}) => visit('GET', url, undefined, headers),
    post: (url: string, data = {}, headers = {}) => visit('POST', url, data, headers),
    page: async (url: string) => (await visit('GET', url)).page,
  }
}
