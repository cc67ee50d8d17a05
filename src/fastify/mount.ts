import type {
  FastifyInstance,
  FastifyReply,
  FastifyRequest,
  preParsingHookHandler,
  RouteOptions,
} from 'fastify'
import { withSwagger } from '../openapi/swagger.js'
import { exponentialWarning } from '../message/zod/exponential.js'
import { inertiaError } from '../utils/errors.js'
import { unreadableError } from './body/bytes.js'
import { COMMON_TYPES } from './body/media-type.js'
import { readBody } from './body/read.js'
import { type Exchange, exchangeOf } from './exchange.js'
import { markAnswer } from './mark-answer.js'
import type { MountableApp, OptionsFor, SelfContained } from './mount-types.js'
import type { MountOptions } from './options.js'
import { sendLargeTextAsBytes } from './send/large-text.js'
import { answerFailure, recover } from './send/recover.js'
import { listEndpoints, planRoutes } from './plan-routes.js'
import type { Route } from './route.js'
import { stepsFor } from './pipeline/order.js'
import { runSteps } from './pipeline/run.js'
import { SETTINGS, settingsOf, withMountOptions } from './settings.js'
import { keepPayloadError, watchPayload } from './watch-payload.js'

/**
 * Serves one endpoint, an array of them, or all that a module exports.
 * @example
 * mount(app, [listContacts, updateContact], {
 *   context: () => ({ contacts }),
 * })
 */
export function mount<const Source extends object>(app: MountableApp, endpoints: SelfContained<Source>): void
export function mount<const Source extends object>(
  app: MountableApp,
  endpoints: Source,
  options: OptionsFor<Source>,
): void
export function mount(app: MountableApp, source: object, options: MountOptions = {}): void {
  const endpoints = listEndpoints(source)

  // In a scope of their own, the endpoints' body parser and error handler touch no other route.
  ;(app as FastifyInstance).register(async function inertiaEndpoints(scope) {
    const inherited = settingsOf(scope)
    if (!inherited) {
      throw inertiaError(
        'INERTIA_NO_PLUGIN',
        'mount() needs the inertia plugin. Call app.register(inertia, { session: { secret } }) first, in this scope or one above it.',
      )
    }
    const settings = withMountOptions(inherited, options)
    scope.decorate(SETTINGS, settings)
    scope.addHook('onRoute', sendLargeTextAsBytes)

    scope.removeAllContentTypeParsers()
    // `'*'` alone would do, but Fastify takes longer to find that parser than one for the exact type.
    scope.addContentTypeParser([...COMMON_TYPES, '*'], (request, payload, done) => {
      const exchange = exchangeOf(request)
      const route = exchange.route as Route
      if (route.guards) {
        exchange.heldBody = payload
        done(null)
      } else if (exchange.payloadError) done(unreadableError(exchange.payloadError))
      else readBody(exchange, payload, route, done)
    })
    scope.setErrorHandler((thrown, request, reply) => {
      const exchange = exchangeOf(request)
      answerFailure(exchange, reply, thrown, (error) => void recover(exchange, reply, error))
    })

    for (const route of planRoutes(endpoints, settings.limits, options.methodOverride ?? false)) {
      addRoute(scope, { ...route, context: options.context }, options)
    }
    for (const { meta, schema } of endpoints) {
      const warning = schema && exponentialWarning(schema)
      if (warning) scope.log.warn(`${meta.method} ${meta.path}: ${warning}`)
    }
  })
}

function addRoute(scope: FastifyInstance, route: Route, options: MountOptions): void {
  const { early, guarding, late } = stepsFor(route)
  const begin = (request: FastifyRequest): Exchange => {
    const exchange = exchangeOf(request)
    exchange.route = route
    return exchange
  }
  const preParsing: preParsingHookHandler[] = [options.route?.preParsing ?? []]
    .flat()
    .flatMap((hook) => [watchPayload, hook])
  if (early.length === 0) preParsing.push(watchPayload)
  else
    preParsing.push(function checkRequest(request, reply, payload, done) {
      keepPayloadError(request, payload)
      void runSteps(early, begin(request), reply, done)
    })
  const preValidation = [options.route?.preValidation ?? []].flat()
  if (guarding.length > 0)
    preValidation.push(function runGuards(request, reply, done) {
      void runSteps(guarding, begin(request), reply, done)
    })

  const definition: RouteOptions = {
    ...options.route,
    method: route.method,
    url: route.path,
    preParsing,
    preValidation,
    config: withSwagger(scope.server, route.own?.endpoint, options.route),
    handler: function runEndpoint(request: FastifyRequest, reply: FastifyReply): void {
      const exchange = begin(request)
      if (exchange.spool) void exchange.spool.during(async () => runSteps(late, exchange, reply))
      else void runSteps(late, exchange, reply)
    },
    onError: [
      ...[options.route?.onError ?? []].flat(),
      // An `onRequest` hook can fail before any step has run, and the route decides whether its error is JSON.
      function noteRoute(request, _reply, _error, done) {
        begin(request)
        done()
      },
    ],
    onSend: [...[options.route?.onSend ?? []].flat(), markAnswer],
  }
  try {
    scope.route(definition)
  } catch (cause) {
    if ((cause as { code?: unknown }).code !== 'FST_ERR_DUPLICATED_ROUTE') throw cause
    const hint = route.own ? '' : ' (methodOverride adds this route)'
    throw inertiaError(
      'INERTIA_DUPLICATE_ROUTE',
      `The route ${route.method} ${scope.prefix}${route.path} is already declared${hint}. Mount each endpoint once, or change one of the paths.`,
      { cause },
    )
  }
}
