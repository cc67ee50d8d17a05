import { validateHeaderName, validateHeaderValue } from 'node:http'
import type { FastifyReply } from 'fastify'
import type { ResponseHeaders } from '../../endpoint/response.js'
import type { Visit } from '../../page/visit.js'

export function addVary(reply: FastifyReply, name: string): void {
  const current = reply.getHeader('vary')
  if (current === name) return
  if (current === undefined) return void reply.header('vary', name)
  const names = String(current)
    .split(',')
    .map((each) => each.trim())
  if (names.some((each) => each === '*' || each.toLowerCase() === name.toLowerCase())) return
  reply.header('vary', [...names, name].join(', '))
}

/** The headers that every answer of an endpoint carries, whoever sends it. */
export function addProtocolHeaders(reply: FastifyReply, visit: Visit): void {
  addVary(reply, 'X-Inertia')
  if (!visit.precognition) return
  addVary(reply, 'Precognition')
  reply.header('precognition', 'true')
}

/** Sets a Response's headers. A bad one throws here, where `onError` can answer, and none is set. */
export function applyHeaders(reply: FastifyReply, headers: ResponseHeaders | undefined): void {
  if (!headers) return
  const entries = Object.entries(headers).filter(([, value]) => value !== undefined)
  for (const [name, value] of entries) {
    validateHeaderName(name)
    validateHeaderValue(name, String(value))
  }
  for (const [name, value] of entries) {
    if (name.toLowerCase() !== 'vary') reply.header(name, value)
    else for (const each of String(value).split(',')) addVary(reply, each.trim())
  }
}

/** Takes back the headers of an answer that failed, so that the client does not mistake the error for it. */
export function removeAnswerHeaders(reply: FastifyReply): void {
  for (const name of [
    'x-inertia',
    'x-inertia-location',
    'x-inertia-redirect',
    'location',
    'precognition-success',
  ]) {
    reply.removeHeader(name)
  }
}
