import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify'
import { inertiaError } from '../endpoint/error.js'
import { invalid, isResponse } from '../endpoint/response.js'
import { addProtocolHeaders } from './headers.js'
import { readBody } from './body.js'
import { type Exchange, exchangeOf } from './exchange.js'
import type { MountArguments, MountableApp } from './mount-types.js'
import type { MountOptions } from './options.js'
import { answerFailure, recover } from './recover.js'
import { listEndpoints, planRoutes, type Route, selectEndpoint } from './routes.js'
import { send } from './send.js'
import { SETTINGS, settingsOf, withMountOptions } from './settings.js'
import { bodyOf, decode, execute, guard, guardBody, validate } from './steps.js'

/**
 * Serves one endpoint, an array of them, or all that a module exports.
 * @example
 * mount(app, [listContacts, updateContact], {
 *   context: (request) => (request.session.userId ? { contacts } : redirect('/login')),
 * })
 */
export function mount<const Source extends object>(
  app: MountableApp,
  endpoints: Source,
  ...options: MountArguments<Source>
): void
export function mount(app: MountableApp, source: object, options: MountOptions = {}): void {
  const endpoints = listEndpoints(source)

  // In a scope of their own, the endpoints' body parser and error handler touch no other route.
  ;(app as FastifyInstance).register(async (scope) => {
    const inherited = settingsOf(scope)
    if (!inherited) {
      throw inertiaError(
        'INERTIA_NO_PLUGIN',
        'mount() needs the inertia plugin. Call app.register(inertia, { session: { secret } }) first, in this scope or one above it.',
      )
    }
    const settings = withMountOptions(inherited, options)
    scope.decorate(SETTINGS, settings)

    scope.removeAllContentTypeParsers()
    scope.addContentTypeParser('*', (request, payload, done) => {
      const exchange = exchangeOf(request)
      readBody(exchange, payload, exchange.route as Route, done)
    })
    scope.setErrorHandler((thrown, request, reply) => {
      const exchange = exchangeOf(request)
      answerFailure(exchange, reply, thrown, (error) => void recover(exchange, reply, error))
    })

    for (const route of planRoutes(endpoints, settings.limits, options.methodOverride ?? false)) {
      addRoute(scope, route, options)
    }
  })
}

/** Before the body is read: guard, then context. Gives `false` if the request has been answered. */
async function admit(
  exchange: Exchange,
  reply: FastifyReply,
  route: Route,
  options: MountOptions,
): Promise<boolean> {
  if (!(await guard(exchange, reply, route))) return false
  if (!options.context) return true
  exchange.context = await options.context(exchange.request)
  if (!isResponse(exchange.context)) return true
  await send(exchange, reply, exchange.context)
  return false
}

/** After the body is read: decode, validate, execute, send. */
async function answer(exchange: Exchange, reply: FastifyReply, route: Route): Promise<void> {
  guardBody(exchange, route)
  const endpoint = selectEndpoint(
    route,
    route.overrides &&
      (bodyOf(exchange)?.['_method'] ?? (exchange.request.query as Record<string, unknown>)['_method']),
  )
  const input = await decode(exchange, endpoint)
  const checked = await validate(exchange, endpoint, input)
  if (checked.errors || exchange.visit.precognition)
    return send(exchange, reply, invalid(checked.errors ?? {}))
  return send(exchange, reply, await execute(exchange, endpoint, checked.message))
}

function addRoute(scope: FastifyInstance, route: Route, options: MountOptions): void {
  // Errors go through Fastify, so that the app's onError hooks see them. A ValidationError is not one.
  const fail =
    (exchange: Exchange, reply: FastifyReply) =>
    (thrown: unknown): void =>
      answerFailure(exchange, reply, thrown, (error) => void reply.send(error))

  const definition: RouteOptions = {
    ...options.route,
    method: route.method,
    url: route.path,
    preParsing: [
      ...[options.route?.preParsing ?? []].flat(),
      (request, reply, _payload, done) => {
        const exchange = exchangeOf(request)
        exchange.route = route
        admit(exchange, reply, route, options).then((admitted) => admitted && done(), fail(exchange, reply))
      },
    ],
    handler(request: FastifyRequest, reply: FastifyReply): void {
      const exchange = exchangeOf(request)
      const work = (): Promise<void> => answer(exchange, reply, route)
      ;(exchange.spool ? exchange.spool.during(work) : work()).catch(fail(exchange, reply))
    },
    onSend: [
      ...[options.route?.onSend ?? []].flat(),
      (request, reply, _payload, done) => {
        addProtocolHeaders(reply, exchangeOf(request).visit)
        done()
      },
    ],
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
