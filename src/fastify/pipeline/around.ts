import { type EndpointResponse, type InvalidResponse, isResponse } from '../../endpoint/response.js'
import { isValidationError, ValidationError } from '../../endpoint/validation-error.js'
import { inertiaError } from '../../utils/errors.js'
import { isPlainObject } from '../../utils/objects.js'
import { type Exchange, replyOf } from '../exchange.js'
import type { Route } from '../route.js'
import { announcerOf, changedBy } from '../send/announce.js'
import type { Commit } from '../send/deliver.js'
import { prepare } from '../send/response.js'
import { execute } from './execute.js'
import { describe } from './guard-result.js'
import type { Step, StepResult } from './step.js'
import { validate } from './validate.js'

const STEPS: Step[] = [validate, execute]

/** How `next()` rejects for field errors. Live validation always ends this way, so it never commits. */
class Rejection extends ValidationError {
  readonly response: InvalidResponse

  constructor(response: InvalidResponse) {
    super(response.errors)
    this.response = response
  }
}

/** What the wrappers so far pass on to the next one, and at last to the endpoint. */
interface Scope {
  context: object
  /** Whether one of those wrappers has finished without waiting for `next()`, as a timeout does. */
  isAbandoned: () => boolean
}

/** A Response that is ready to be sent once the wrappers have finished. */
interface Prepared {
  response: EndpointResponse
  commit: Commit
}

const NOT_AWAITED = 'finished before next() did. Return or await next()'

/** Validates, executes and prepares the answer inside the `around` wrappers. `runSteps` sends it after they finish. */
export function runWrapped(exchange: Exchange): StepResult {
  if (!exchange.target?.group?.wrappers.length) return
  const forgetFlash = markFlash(exchange)
  const scope = { context: exchange.context as object, isAbandoned: () => false }
  return enter(exchange, 0, scope).then(
    ({ commit }) => commit,
    (thrown: unknown) => {
      forgetFlash()
      // A database library may put its own error around the one that ended the transaction.
      const error = thrown instanceof Error && isValidationError(thrown.cause) ? thrown.cause : thrown
      if (error instanceof Rejection) return error.response
      throw error
    },
  )
}

/** Runs the wrapper at `depth`. The outcome is that of its last `next()`, unless it throws or returns a Response. */
async function enter(exchange: Exchange, depth: number, scope: Scope): Promise<Prepared> {
  const wrapper = exchange.target?.group?.wrappers[depth]
  if (!wrapper) return answer(exchange, scope)
  let outcome: Promise<Prepared> | undefined
  /** The topics that the successful calls of `next()` have changed. */
  const changed: string[] = []
  let forgetFlash: (() => void) | undefined
  let isRunning = false
  let hasReturned = false
  const isAbandoned = (): boolean => hasReturned || scope.isAbandoned()

  async function next(additions: unknown = {}): Promise<object> {
    if (isAbandoned()) throw misuse(exchange, 'called next() after it had finished')
    if (isRunning) throw misuse(exchange, 'called next() while an earlier call was still running')
    if (!isPlainObject(additions))
      throw misuse(exchange, `gave next() ${describe(additions)}, not a plain object`)
    // A retry discards the flash of the run before it.
    forgetFlash?.()
    forgetFlash = markFlash(exchange)
    isRunning = true
    outcome = enter(exchange, depth + 1, { context: { ...scope.context, ...additions }, isAbandoned })
    const { response } = await outcome.finally(() => (isRunning = false))
    changed.push(...changedBy(response))
    // The wrapper has given up waiting, as a timeout does, so no answer is left to announce the change.
    if (hasReturned) await announcerOf(exchange, response)?.()
    return {}
  }

  let returned: unknown
  try {
    returned = await wrapper(scope.context, (additions) => handled(next(additions)))
  } finally {
    hasReturned = true
  }
  if (isResponse(returned)) {
    forgetFlash?.()
    return prepareOrReject(exchange, withChanged(returned, changed))
  }
  if (!outcome) throw misuse(exchange, 'neither called next() nor returned a Response')
  if (isRunning) throw misuse(exchange, NOT_AWAITED)
  return outcome
}

async function answer(exchange: Exchange, { context, isAbandoned }: Scope): Promise<Prepared> {
  // A wrapper that forgot to return next() must be seen to have finished before `execute` can write anything.
  await Promise.resolve()
  for (const step of STEPS) {
    if (isAbandoned()) break
    exchange.context = context
    const response = await step(exchange, exchange.route as Route)
    if (isResponse(response)) return prepareOrReject(exchange, response)
  }
  throw misuse(exchange, NOT_AWAITED)
}

async function prepareOrReject(exchange: Exchange, response: EndpointResponse): Promise<Prepared> {
  if (response.kind === 'invalid') throw new Rejection(response)
  return {
    response,
    commit: await prepare(exchange, replyOf(exchange), response),
  }
}

/** A wrapper's own Response replaces the endpoint's, but what the endpoint changed must still be announced. */
function withChanged(response: EndpointResponse, topics: string[]): EndpointResponse {
  if (topics.length === 0) return response
  return Object.assign({}, response, { changed: [...topics, ...changedBy(response)] })
}

/** Gives a function that discards whatever `request.inertia.flash()` adds after this call. A rollback calls it. */
function markFlash(exchange: Exchange): () => void {
  const count = exchange.added?.length ?? 0
  return () => void exchange.added?.splice(count)
}

/** If a wrapper ignores the promise of `next()`, its rejection must not be an unhandled one. */
function handled<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(() => {})
  return promise
}

function misuse({ target }: Exchange, what: string): Error {
  return inertiaError('INERTIA_AROUND', `An around() wrapper of ${target?.name} ${what}.`)
}
