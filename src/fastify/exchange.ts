import type { Readable } from 'node:stream'
import type { FastifyReply, FastifyRequest } from 'fastify'
import type { ViewData } from '../endpoint/template.js'
import type { Reading } from '../message/reading.js'
import type { Pending } from '../page/pending.js'
import { readVisit, type Visit } from '../page/visit.js'
import type { Pieces } from '../utils/pieces.js'
import type { Check } from './plan-guards.js'
import type { Admission, Compiled, Route } from './route.js'
import type { ItemsChange, StoredPending } from './session/pending-format.js'
import type { Timing } from './send/server-timing.js'
import { type Settings, settingsOf } from './settings.js'
import type { Spool } from './body/spool.js'

/** Everything that is known about one request. It lives on the request, and nowhere else. */
export interface Exchange {
  readonly request: FastifyRequest
  readonly visit: Visit
  readonly settings: Settings
  /** The position in `Changes` when the request began, before it read any data. */
  readonly position: number
  /** Set when a mounted endpoint serves the request. */
  route: Route | undefined
  /** The route's endpoint that the request is for. The `selectEndpoint` step sets it. */
  target: Compiled | undefined
  context: unknown
  /** The error of a stream that a `preParsing` hook put in place of the body. */
  payloadError: Error | undefined
  /** The outcome of each guard and prefix that has run, so that none runs twice. */
  admissions: Map<Check, Admission | Promise<Admission>> | undefined
  /** The body of a guarded route, which is read once its guards have passed. */
  heldBody: Readable | undefined
  /** The files of a multipart body. */
  spool: Spool | undefined
  /** The language and budget with which the message is read. */
  reading: Reading | undefined
  /** The coerced value that the schema checked. */
  input: unknown
  /** Set once the input has passed. */
  message: unknown
  /** From `request.inertia`. */
  shared: object[] | undefined
  viewData: ViewData | undefined
  /** What this request has made pending for the next page. It reaches the session when the reply is sent. */
  added: Pending[] | undefined
  /** Whether the answer is a page that shows what was pending for it. */
  takesPending: boolean
  /** Whether the errors of earlier requests end here, as they do at a submit. */
  endsErrors: boolean
  /** Whether `storePending` has run. */
  hasStoredPending: boolean
  /** The change to our entry in the session, until it is saved or parked. */
  itemsChange: ItemsChange | undefined
  /** What an earlier request parked beside the session. */
  parked: { items: StoredPending[]; isChanged: boolean; sessionId?: string } | undefined
  /** Set when the request cannot see the user's session, so that a new cookie would replace the real one. */
  keepsCookies: boolean
  /** The asset version, once `versionOf` has asked for it. */
  version: string | null | undefined
  /** A CSRF token that was made during this request. */
  csrfToken: string | undefined
  /** The package's own texts among the field errors, which the app's `translate` is not given. */
  worded: Set<string> | undefined
  /** Whether `Accept-Language` chose the language. */
  variesByLanguage: boolean
  /** For `Server-Timing`. */
  timings: Timing[] | undefined
  /** The page that was handed to Fastify. */
  page: { text: string; pieces: Pieces } | undefined
  /** Whether `reply.inertia()` is at work on an answer. */
  isAnswering: boolean
  /** Whether the reply was handed to Fastify. An error after that came from an `onSend` hook. */
  isSent: boolean
  /** Whether `recover` has taken on an error, so that a second error does not reach `onError`. */
  isRecovering: boolean
}

export const EXCHANGE: unique symbol = Symbol('inertia-endpoints.exchange')
export const REPLY: unique symbol = Symbol('inertia-endpoints.reply')
export const POSITION: unique symbol = Symbol('inertia-endpoints.position')

/** A request with the slots that the plugin adds. */
export type Slotted = FastifyRequest & {
  [EXCHANGE]?: Exchange | null
  [REPLY]?: FastifyReply | null
  [POSITION]?: number | null
}

/** The same as `request.originalUrl`. That getter adds a property to the request, which slows V8's access to the others. */
function originalUrlOf({ raw, url }: FastifyRequest): string {
  return (raw as { originalUrl?: string }).originalUrl ?? url
}

/** The exchange of a request, made on first use so that other routes pay nothing. */
export function exchangeOf(request: Slotted): Exchange {
  return (request[EXCHANGE] ??= createExchange(request))
}

/** The reply to a request that has passed the plugin's `onRequest` hook, as it has by the time that any step runs. */
export function replyOf({ request }: Exchange): FastifyReply {
  return (request as Slotted)[REPLY] as FastifyReply
}

function createExchange(request: Slotted): Exchange {
  // Only the plugin's own hooks and decorators lead here, and it has decorated their scope.
  const settings = settingsOf(request.server) as Settings
  const visit = readVisit(request.method, originalUrlOf(request), request.headers, settings.csrf?.headerName)
  return {
    request,
    visit,
    settings,
    position: request[POSITION] ?? settings.hub.changes.position,
    route: undefined,
    target: undefined,
    context: request,
    payloadError: undefined,
    admissions: undefined,
    heldBody: undefined,
    spool: undefined,
    reading: undefined,
    input: undefined,
    message: undefined,
    shared: undefined,
    viewData: undefined,
    added: undefined,
    takesPending: false,
    endsErrors: visit.isSubmit,
    hasStoredPending: false,
    itemsChange: undefined,
    parked: undefined,
    keepsCookies: false,
    version: undefined,
    csrfToken: undefined,
    worded: undefined,
    variesByLanguage: false,
    timings: undefined,
    page: undefined,
    isAnswering: false,
    isSent: false,
    isRecovering: false,
  }
}
