import type { FastifyReply } from 'fastify'
import { inertiaError } from '../endpoint/error.js'
import { type EndpointResponse, isResponse } from '../endpoint/response.js'
import { addErrors, type FieldErrors, hasErrors, matchPaths } from '../message/errors.js'
import { isTree, type Tree } from '../message/tree.js'
import { oversizedErrors } from '../message/uploads.js'
import type { Verdict } from '../message/validator.js'
import { ignoreContentType } from '../page/visit.js'
import { after } from '../props/async.js'
import { checkOrigin, checkToken } from './csrf.js'
import { deliver } from './deliver.js'
import type { Exchange } from './exchange.js'
import { isFormType, parseMediaType } from './media-type.js'
import type { Compiled, Route } from './routes.js'
import { notAResponse } from './send.js'
import { isOutdated, setOutdated, versionOf } from './version.js'

// The steps of a request, in the order in which mount() takes them.

type Params = Record<string, string | undefined>

/** Checks CSRF and the asset version, before the body is read. Gives `false` if it has answered. */
export function guard(exchange: Exchange, reply: FastifyReply, route: Route): boolean | Promise<boolean> {
  const { request, visit, settings } = exchange
  if (route.checksCsrf && settings.csrf) {
    checkOrigin(exchange, settings.csrf)
    if (settings.csrf.signer && !hasTokenInBody(exchange, route))
      checkToken(exchange, settings.csrf.signer, visit.csrfToken)
  }
  if (
    !visit.isRead &&
    !visit.hasBody &&
    visit.contentType !== undefined &&
    request.raw.httpVersionMajor < 2
  ) {
    ignoreContentType(request.raw.headers)
  }
  if (!visit.isInertia || !visit.isRead) return true
  return after(versionOf(exchange), (version) => {
    if (!isOutdated(exchange, version)) return true
    setOutdated(exchange, reply)
    deliver(exchange, reply)
    return false
  })
}

/** Checks a CSRF token that came as a field, which has to wait for the body. */
export function guardBody(exchange: Exchange, route: Route): void {
  const signer = exchange.settings.csrf?.signer
  if (signer && route.checksCsrf && hasTokenInBody(exchange, route))
    checkToken(exchange, signer, bodyOf(exchange)?.['_token'])
}

function hasTokenInBody({ visit }: Exchange, route: Route): boolean {
  return visit.csrfToken === undefined && visit.hasBody && !route.raw
}

export function bodyOf({ request }: Exchange): Tree | undefined {
  return isTree(request.body) ? request.body : undefined
}

/** Gathers the value that the schema is to check. Only `extract` can make it a promise. */
export function decode(exchange: Exchange, { endpoint, decoder }: Compiled): unknown {
  const { request, visit } = exchange
  const params = request.params as Params
  if (endpoint.extract) {
    request.body ??= Buffer.alloc(0)
    return endpoint.extract(request)
  }
  if (!decoder) return { ...params }
  const mark = request.url.indexOf('?')
  return decoder.decode({
    params,
    query: mark === -1 ? '' : request.url.slice(mark + 1),
    body: bodyOf(exchange),
    form:
      visit.isRead ||
      visit.isInertia ||
      visit.precognition !== undefined ||
      isFormType(parseMediaType(visit.contentType)),
  })
}

export type Checked = { message: unknown; errors?: undefined } | { errors: FieldErrors }

/** Runs the schema, then the endpoint's `validate` on the fields that passed. */
export function validate(
  exchange: Exchange,
  { endpoint, validator }: Compiled,
  input: unknown,
): Checked | Promise<Checked> {
  exchange.input = input
  const only = exchange.visit.precognition?.only
  const live = only && { wants: only.length === 0 ? () => true : matchPaths(only) }
  const pending: Verdict | Promise<Verdict> = validator
    ? validator(input, live)
    : { valid: true, message: input }

  return after(pending, (judged) => {
    if (!judged.valid) checkParams(exchange, judged.failed)
    const verdict = exchange.spool ? withOversizedFiles(judged, input) : judged
    if (!endpoint.validate) return verdict.valid ? { message: verdict.message } : { errors: verdict.errors }
    const message = verdict.valid ? verdict.message : verdict.passed
    // mount()'s signature ties the message and context to the endpoint; here they are only passed through.
    return after(endpoint.validate({ message } as never, exchange.context as never), (found): Checked => {
      const errors = addErrors(verdict.valid ? {} : verdict.errors, found)
      return verdict.valid && !hasErrors(errors) ? { message } : { errors }
    })
  })
}

/** A path whose parameter is invalid names nothing. */
function checkParams({ request }: Exchange, failed: ReadonlySet<unknown>): void {
  const name = Object.entries(request.params as Params).find(
    ([key, value]) => value !== undefined && failed.has(key),
  )?.[0]
  if (name === undefined) return
  throw inertiaError('INERTIA_NOT_FOUND', `Not found: the path parameter "${name}" is invalid.`, {
    statusCode: 404,
  })
}

/** The stand-in for an oversized file is empty, so its own error replaces whatever the schema said of it. */
function withOversizedFiles(verdict: Verdict, input: unknown): Verdict {
  const oversized = oversizedErrors(input)
  if (!hasErrors(oversized)) return verdict
  const failed = new Set(Object.keys(oversized).map((key) => key.split('.')[0]))
  const fields = verdict.valid ? verdict.message : verdict.passed
  const passed = Object.fromEntries(
    Object.entries(isTree(fields) ? fields : {}).filter(([key]) => !failed.has(key)),
  )
  return { valid: false, errors: { ...(verdict.valid ? {} : verdict.errors), ...oversized }, passed, failed }
}

export function execute(
  exchange: Exchange,
  { endpoint, name }: Compiled,
  message: unknown,
): EndpointResponse | Promise<EndpointResponse> {
  return after(endpoint.execute({ message } as never, exchange.context as never), (response) => {
    if (isResponse(response)) return response
    throw notAResponse(`The endpoint ${name} returned`, response)
  })
}
