import type { FastifyInstance, FastifyRequest } from 'fastify'
import type { Checked } from '../endpoint/checked.js'
import type { ContextOf, EndpointsIn } from '../endpoint/types.js'
import type { MountOptions } from './options.js'

/** A Fastify instance with any server, logger and type provider. */
// oxlint-disable-next-line typescript/no-explicit-any -- the instance is invariant in these parameters
export type MountableApp = FastifyInstance<any, any, any, any, any>

type ContextFor<Source> = ContextOf<EndpointsIn<Source>>

type NeedsContext<Source> = FastifyRequest extends ContextFor<Source> ? false : true

/** Endpoints that can be mounted without options. */
export type SelfContained<Source> = Checked<
  Source,
  NeedsContext<Source> extends true
    ? 'An endpoint here needs a context. Pass one: mount(app, endpoints, { context: (request) => ... }).'
    : never
>

/** The options of a mount. They include `context`, unless a request will do as the context. */
export type OptionsFor<Source> =
  NeedsContext<Source> extends true
    ? MountOptionsWithContext<ContextFor<Source>>
    : MountOptions<ContextFor<Source>> | undefined

interface MountOptionsWithContext<Context> extends MountOptions<Context> {
  context: NonNullable<MountOptions<Context>['context']>
}
