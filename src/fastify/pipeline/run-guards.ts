import type { Readable } from 'node:stream'
import type { EndpointResponse } from '../../endpoint/response.js'
import type { Tree } from '../../message/parse/tree.js'
import { after } from '../../utils/async.js'
import { unreadableError } from '../body/bytes.js'
import type { BodyPlan } from '../body/options.js'
import { readBody } from '../body/read.js'
import { type Exchange, replyOf } from '../exchange.js'
import type { Route } from '../route.js'
import { admit } from './admit.js'
import { judgeFile } from './judge-file.js'
import type { StepResult } from './step.js'

// Guards must run after `preValidation` hooks, where @fastify/passport sets the user, yet before the body is read.
// Fastify reads the body first. So the parser of a guarded route only holds on to the stream, and these two steps run
// as the route's last `preValidation` hook.

/** Runs the guards that every endpoint of the route has. `selectEndpoint` runs any others. */
export function runGuards(exchange: Exchange, { guards = [] }: Route): StepResult {
  if (guards.length > 0) return after(admit(exchange, guards), ({ refusal }) => refusal)
}

/** Reads the body that waited for the guards. */
export function readHeldBody(exchange: Exchange, route: Route): StepResult {
  const { heldBody } = exchange
  if (!heldBody) return
  let refusal: EndpointResponse | undefined
  const keepsFile = async (field: string, fields: Tree): Promise<boolean> => {
    const verdict = await judgeFile(exchange, route, field, fields)
    if (typeof verdict === 'string') return verdict === 'keep'
    refusal = verdict
    throw new Error('A guard refused the upload.')
  }
  const plan = route.overrides ? { ...route, keepsFile } : route
  return read(exchange, heldBody, plan).catch((error: unknown) => {
    // As Fastify does when a parser fails: the rest of the body may still be on its way.
    replyOf(exchange).header('connection', 'close')
    if (refusal) return refusal
    throw error
  })
}

function read(exchange: Exchange, payload: Readable, plan: BodyPlan): Promise<void> {
  return new Promise((resolve, reject) => {
    if (exchange.payloadError) return reject(unreadableError(exchange.payloadError))
    readBody(exchange, payload, plan, (error, body) => {
      if (error) return reject(error)
      exchange.request.body = body
      resolve()
    })
  })
}
