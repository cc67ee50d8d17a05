import type { FastifyReply } from 'fastify'
import type { Exchange } from './exchange.js'

// The plugin's own two cookies also work under `session: false`, where @fastify/cookie is not registered.

export function readCookie({ visit }: Exchange, name: string): string | undefined {
  if (!visit.cookies?.includes(name)) return undefined
  const pair = visit.cookies.split(';').find((each) => each.trimStart().startsWith(`${name}=`))
  try {
    return pair && decodeURIComponent(pair.trim().slice(name.length + 1))
  } catch {
    return undefined
  }
}

/** Sets a cookie until the browser closes. An empty value removes it. */
export function writeCookie(
  { request, settings }: Exchange,
  reply: FastifyReply,
  cookie: { name: string; value: string; httpOnly: boolean },
): void {
  const parts = [
    `${cookie.name}=${encodeURIComponent(cookie.value)}`,
    `Path=${settings.basePath || '/'}`,
    'SameSite=Lax',
  ]
  if (cookie.value === '') parts.push('Max-Age=0')
  if (cookie.httpOnly) parts.push('HttpOnly')
  if (request.protocol === 'https') parts.push('Secure')
  reply.header('set-cookie', parts.join('; '))
}
