import { request as httpRequest } from 'node:http'
import { Readable } from 'node:stream'

export const MULTIPART = { 'content-type': 'multipart/form-data; boundary=boundary' }
export const LAST = '--boundary--\r\n'

/** One part of a multipart body, written by hand. `parameters` follow `form-data;`. */
export function part(parameters: string, content = '', ...headers: string[]) {
  return ['--boundary', `Content-Disposition: form-data; ${parameters}`, ...headers, '', content, ''].join(
    '\r\n',
  )
}

/** Options for `inject` that send these chunks one by one, with no Content-Length. */
export function chunked(chunks: Iterable<string | Buffer>, headers: object) {
  return { payload: Readable.from(chunks), headers: { ...headers, 'transfer-encoding': 'chunked' } }
}

/** Starts a POST over a real socket. The test writes the body, or does not. */
export async function openRequest(app, path: string, headers: Record<string, string | number>) {
  if (!app.server.listening) await app.listen({ host: '127.0.0.1', port: 0 })
  const { port } = app.server.address()
  const request = httpRequest({ host: '127.0.0.1', port, path, method: 'POST', headers, agent: false })
  const response = new Promise<{ status: number | undefined; body: string }>((resolve) => {
    request.on('response', (incoming) => {
      let body = ''
      incoming.on('data', (chunk) => (body += chunk))
      incoming.on('end', () => resolve({ status: incoming.statusCode, body }))
    })
  })
  // The server may close the connection on a body that it has refused, and some tests hang up.
  request.on('error', () => {})
  request.flushHeaders()
  return { request, response }
}
