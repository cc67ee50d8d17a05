import type { FastifyReply, FastifyRequest } from 'fastify'
import type { WrongKey } from '../message/error-key.js'
import type { ErrorsInput } from '../message/errors.js'
import type { Checked } from './checked.js'
import type { IsErrorStatus, Literals, Wants } from './output-types.js'
import type { ComponentName, Flash } from './register.js'
import type { Template, ViewData } from './template.js'

export type ResponseHeaders = Record<string, string | number | string[] | undefined>

interface ChangeOptions {
  /** Topics whose data this request has changed. Cached props drop, and open pages reload their live props. */
  changed?: string | readonly string[] | undefined
}

export interface RenderOptions extends ChangeOptions {
  status?: number | undefined
  headers?: ResponseHeaders | undefined
  flash?: Flash | undefined
  viewData?: ViewData | undefined
  encryptHistory?: boolean | undefined
  clearHistory?: boolean | undefined
  /** Keeps the fragment of the URL that the visit began with, when this page has another URL. */
  preserveFragment?: boolean | undefined
  /** How many prop functions may be running at a time. */
  concurrency?: number | undefined
  /** Whether a first visit to this page is rendered on the server. */
  ssr?: boolean | undefined
  deepMergeShared?: boolean | undefined
  template?: Template | undefined
}

export interface LocationOptions extends ChangeOptions {
  headers?: ResponseHeaders | undefined
  flash?: Flash | undefined
  /** Makes the client's encrypted history unreadable, and sends its once props again. */
  clearHistory?: boolean | undefined
}

export interface RedirectOptions extends LocationOptions {
  /** Default: 302 after GET, 303 after anything else. */
  status?: 301 | 302 | 303 | 307 | 308 | undefined
  /** Keeps the fragment of the URL that the visit began with. */
  preserveFragment?: boolean | undefined
  /** Keys of once props that the next page sends again. */
  refresh?: string | readonly string[] | undefined
}

export interface BackOptions extends RedirectOptions {
  /** Where to go when the previous page is unknown. Default: `/`. */
  fallback?: string | undefined
}

export interface JsonOptions extends ChangeOptions {
  status?: number | undefined
  headers?: ResponseHeaders | undefined
}

export type InvalidOptions = Pick<BackOptions, 'flash' | 'fallback'>

export interface RenderResponse<
  Component extends string = string,
  Props extends object = object,
> extends RenderOptions {
  kind: 'render'
  component: Component
  props: Props
}

export interface RedirectResponse extends RedirectOptions {
  kind: 'redirect'
  url: string
  /** Set by `redirectToSignIn` and `redirectIntended`. With `'follow'`, `url` is the fallback. */
  intended?: 'remember' | 'follow' | undefined
}

export interface BackResponse extends BackOptions {
  kind: 'back'
}

export interface LocationResponse extends LocationOptions {
  kind: 'location'
  url: string
}

export interface RawResponse {
  kind: 'raw'
  send: (reply: FastifyReply, request: FastifyRequest) => unknown
}

export interface JsonResponse<Data = unknown> extends JsonOptions {
  kind: 'json'
  data: Data
}

export interface InvalidResponse<Key extends string = string> extends InvalidOptions {
  kind: 'invalid'
  errors: ErrorsInput
  /** Carries the keys to the compiler. Never set. */
  readonly '~key'?: Key
}

/** What an endpoint answers with. `Key` is the set of keys that `invalid()` may use. */
export type EndpointResponse<Key extends string = string> =
  | RenderResponse
  | RedirectResponse
  | BackResponse
  | LocationResponse
  | RawResponse
  | JsonResponse
  | InvalidResponse<Key>

/**
 * Checks the shape, so that a Response that was copied or written as a literal counts too, as when a guard returns one.
 */
export function isResponse(value: unknown): value is EndpointResponse {
  const candidate = value as EndpointResponse | null | undefined
  switch (candidate?.kind) {
    case 'render':
      return 'component' in candidate
    case 'redirect':
    case 'location':
      return 'url' in candidate
    case 'back':
      return true
    case 'raw':
      return 'send' in candidate
    case 'json':
      return 'data' in candidate
    case 'invalid':
      return 'errors' in candidate
    default:
      return false
  }
}

type PropsMistake<Props> = Props extends PromiseLike<unknown> | readonly unknown[]
  ? 'Props must be an object with a member for each prop. If this is a promise, await it.'
  : never

/**
 * Shows a page.
 * @example
 * render('Contacts/Index', { contacts: () => contacts.list() })
 */
export function render<Component extends ComponentName, Props extends object = {}>(
  component: Component,
  props?: Checked<Props, PropsMistake<Props>>,
  options?: RenderOptions,
): RenderResponse<Component, Props>
export function render(component: string, props?: unknown, options?: RenderOptions): RenderResponse {
  return { kind: 'render', component, props: props ?? {}, ...options }
}

/**
 * Goes to another page.
 * @example
 * redirect('/contacts', { flash: { notice: 'Saved' } })
 */
export function redirect(url: string, options?: RedirectOptions): RedirectResponse {
  return { kind: 'redirect', url, ...options }
}

/** Goes to the page that the request came from. It never leaves the site. */
export function redirectBack(options?: BackOptions): BackResponse {
  return { kind: 'back', ...options }
}

/** Has the browser load a URL in full: another site, or a page that is not part of the Inertia app. */
export function externalLocation(url: string, options?: LocationOptions): LocationResponse {
  return { kind: 'location', url, ...options }
}

/**
 * Hands over Fastify's reply. Call `reply.send()`, or return the payload.
 * @example
 * raw((reply) => reply.type('image/png').send(stream))
 */
export function raw(send: RawResponse['send']): RawResponse {
  return { kind: 'raw', send }
}

/**
 * What `json()` returns. The condition always holds: the second branch is only for the compiler to infer `Wanted` from.
 * `~isError` is never set. It tells the compiler that `output` does not apply, because the status is 400 or more.
 */
type JsonAnswer<Data, Status extends number, Wanted> = [Wanted] extends [unknown]
  ? JsonResponse<Data> & (IsErrorStatus<Status> extends true ? { readonly '~isError'?: true } : unknown)
  : Wants<Wanted>

/**
 * Answers with JSON, for `useHttp` and API callers.
 * @example
 * json({ id: contact.id }, { status: 201 })
 */
export function json<Data, Status extends number = number, Wanted = unknown>(
  data: unknown extends Wanted ? Data : NoInfer<Data & Literals<Data, Wanted, Status>>,
  options?: JsonOptions & { status?: Status | undefined },
): JsonAnswer<Data, Status, Wanted>
export function json(data: unknown, options?: JsonOptions): JsonResponse {
  return { kind: 'json', data, ...options }
}

/** What `invalid()` returns. The condition always holds: the second branch is only for the compiler to infer `Allowed` from. */
type InvalidAnswer<Key extends string, Allowed extends string> = [Allowed] extends [string]
  ? InvalidResponse<NoInfer<Key & Allowed>>
  : InvalidResponse<Allowed>

/**
 * Rejects the message, as a failed schema does. The keys are checked against the endpoint's schema.
 * @example
 * invalid({ password: 'Wrong email or password' })
 */
export function invalid<
  // Inferred from what the endpoint may return, so that a wrong key is reported where it is written.
  Allowed extends string = string,
  Key extends string = never,
>(
  errors: { [Name in Key]?: Checked<ErrorsInput[string], WrongKey<Name, Allowed>> },
  options?: InvalidOptions,
): InvalidAnswer<Key, Allowed>
export function invalid(errors: ErrorsInput, options?: InvalidOptions): InvalidResponse {
  return { kind: 'invalid', errors, ...options }
}
