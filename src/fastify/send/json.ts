import type { FastifyReply } from 'fastify'
import type { JsonResponse } from '../../endpoint/response.js'
import { BIGINT_ENCODERS } from '../../page/wire.js'
import { encode } from '../../props/encode.js'
import { resolve } from '../../props/resolve.js'
import { after } from '../../utils/async.js'
import type { Exchange } from '../exchange.js'
import { type Commit, deliver, JSON_TYPE } from './deliver.js'
import { applyHeaders } from './headers.js'

export function prepareJson(
  exchange: Exchange,
  reply: FastifyReply,
  { data, status, headers }: JsonResponse,
): Commit | Promise<Commit> {
  const context = { component: '', request: exchange.request }
  // useHttp reads the answer with JSON.parse, so a bigint goes as its digits.
  const options = { bigint: BIGINT_ENCODERS.string, context }
  return after(resolve({ data }, options), ({ props, hasDates }) => {
    const body = encode(props['data'] ?? null, hasDates, exchange.settings.stringify)
    return () => {
      reply.header('content-type', JSON_TYPE)
      applyHeaders(reply, headers)
      if (status !== undefined) reply.code(status)
      deliver(exchange, reply, body)
    }
  })
}
