import type { FastifyReply } from 'fastify'
import type { EndpointResponse } from '../endpoint/response.js'
import type { Exchange } from './exchange.js'
import { answerFailure } from './send/recover.js'
import type { Route } from './routes.js'
import { send } from './send/response.js'

/** A Response ends the request. With nothing, the next step follows. */
export type Outcome = EndpointResponse | void | Promise<EndpointResponse | void>

export type Step = (exchange: Exchange, route: Route) => Outcome

/**
 * Takes steps until one gives a Response, and sends that. If none does, it calls `proceed`.
 * It makes a promise only once a step has, and that promise never rejects.
 */
export function runSteps(
  steps: Step[],
  exchange: Exchange,
  reply: FastifyReply,
  proceed?: () => void,
): void | Promise<void> {
  // A hook that calls reply.inertia() without returning it has still refused the request.
  if (exchange.isAnswering) return
  try {
    for (let index = 0; index < steps.length; index++) {
      const outcome = (steps[index] as Step)(exchange, exchange.route as Route)
      if (outcome === undefined) continue
      if (!(outcome instanceof Promise))
        return send(exchange, reply, outcome)?.catch((thrown: unknown) => fail(exchange, reply, thrown))
      return outcome.then(
        (settled) => runSteps(settled ? [() => settled] : steps.slice(index + 1), exchange, reply, proceed),
        (thrown: unknown) => fail(exchange, reply, thrown),
      )
    }
  } catch (thrown) {
    return fail(exchange, reply, thrown)
  }
  proceed?.()
}

/** An error goes through Fastify, so that the app's `onError` hooks see it. A `ValidationError` is not one. */
function fail(exchange: Exchange, reply: FastifyReply, thrown: unknown): void {
  answerFailure(exchange, reply, thrown, (error) => void reply.send(error))
}
