import type {} from '@fastify/cookie'
import type { EndpointResponse, RequestInertia } from 'inertia-endpoints'

declare module 'fastify' {
  interface FastifyRequest {
    /** Shared props, flash and view data for this request. */
    readonly inertia: RequestInertia
  }

  interface FastifyReply {
    /** Sends any Response from a hook or plain route. Return the result from an async function. */
    inertia(response: EndpointResponse): this
  }
}
