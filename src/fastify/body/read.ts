import type { Readable } from 'node:stream'
import { requestError } from '../../message/limits.js'
import { contentEncodingOf } from '../../page/visit.js'
import { type Exchange, replyOf } from '../exchange.js'
import type { BodyCallback, BodyPlan } from './options.js'
import { parseBody } from './parse.js'
import { Spool } from './spool.js'

const COMPRESSION = /\b(?:gzip|deflate|br|zstd|compress)\b/i

/** Reads the body of a request. The other files of this folder take plain arguments, and know no exchange. */
export function readBody(exchange: Exchange, payload: Readable, plan: BodyPlan, done: BodyCallback): void {
  const { request, settings, visit } = exchange
  const { contentType, contentLength } = visit
  const createSpool = (): Spool => (exchange.spool = new Spool(replyOf(exchange).raw, request.log))
  const options = { plan, limits: settings.limits, contentType, contentLength, createSpool }
  parseBody(payload, options, (error, body) => {
    // A `preParsing` hook that unpacks the body gives a stream of its own.
    if (error && payload === request.raw) done(explain(error, contentEncodingOf(request.headers)))
    else done(error, body)
  })
}

/** A compressed body looks like malformed text, which is not the cause. */
function explain(error: Error & { code?: string }, encoding = ''): Error {
  const name = COMPRESSION.exec(encoding)?.[0].toLowerCase()
  if (name === undefined || !error.code?.startsWith('INERTIA_MALFORMED_')) return error
  return requestError(
    415,
    'INERTIA_CONTENT_ENCODING',
    `The request body is compressed with ${name}, and this server does not unpack it. Send it uncompressed, or unpack it in a preParsing hook, as @fastify/compress does.`,
  )
}
