import type { FastifyReply, RouteOptions } from 'fastify'
import { toUtf8 } from '../../utils/pieces.js'
import { EXCHANGE, type Slotted } from '../exchange.js'

/** From about this many characters on, V8 maps new memory for each copy of a string. */
const LARGE = 64 * 1024

/**
 * An `onRoute` hook that has a route send long text as bytes. Given a string, Node measures it twice, and copies it once
 * more to put the headers in front. The conversion comes after all other `onSend` hooks, which so still get a string.
 */
export function sendLargeTextAsBytes(route: RouteOptions): void {
  route.onSend = [...[route.onSend ?? []].flat(), toBytes]
}

function toBytes(
  request: Slotted,
  _reply: FastifyReply,
  payload: unknown,
  done: (error: null, payload: unknown) => void,
): void {
  if (typeof payload !== 'string' || payload.length < LARGE) return done(null, payload)
  const page = request[EXCHANGE]?.page
  // A hook may have put another text in place of the page.
  done(null, toUtf8(page?.text === payload ? page.pieces : [payload]))
}
