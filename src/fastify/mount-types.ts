import type { FastifyInstance, FastifyRequest } from 'fastify'
import type { ContextOf, EndpointsIn } from '../endpoint/types.js'
import type { MountOptions } from './options.js'

/** A Fastify instance with any server, logger and type provider. */
// oxlint-disable-next-line typescript/no-explicit-any -- the instance is invariant in these parameters
export type MountableApp = FastifyInstance<any, any, any, any, any>

/** The options of a mount. They are required, with `context`, unless a request will do as the context. */
export type MountArguments<Source, Context = ContextOf<EndpointsIn<Source>>> = FastifyRequest extends Context
  ? [options?: MountOptions<Context>]
  : [options: MountOptions<Context> & { context: NonNullable<MountOptions<Context>['context']> }]
