import type { FastifyRequest } from 'fastify'
import type { Simplify } from 'type-fest'
import type { $ZodType, input } from 'zod/v4/core'
import type { ErrorKey } from '../message/error-key.js'
import type { ErrorsInput } from '../message/errors.js'
import type { MaybePromise } from '../utils/async.js'
import type { EndpointResponse } from './response.js'

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'

export interface Meta<Verb extends Method = Method, Path = string> {
  method: Verb
  /** In Fastify's syntax: `/contacts/:id`. */
  path: Path
  /** `false` exempts the endpoint from CSRF checks, as a webhook needs. */
  csrf?: boolean
  /** Lists the endpoint in the document of @fastify/swagger, as `output` does. */
  openapi?: {
    summary?: string
    description?: string
    tags?: readonly string[]
    operationId?: string
    deprecated?: boolean
    /** Names of the document's security schemes, each with its scopes: `[{ token: [] }]`. */
    security?: ReadonlyArray<Record<string, readonly string[]>>
    /** The status under which the answer is listed. Default: 200. */
    status?: number
  }
}

/** The names in a path, read as Fastify's router reads it. An optional one keeps its `?`. */
type ParamsOf<Path> = Path extends `${string}:${infer Rest}`
  ? Rest extends `:${infer Text}`
    ? ParamsOf<Text>
    : ReadName<Rest>
  : Path extends `${string}*`
    ? '*'
    : never

type ReadName<Text, Name extends string = ''> = Text extends `${infer Next}${infer Rest}`
  ? Next extends '/' | '-' | '.'
    ? Name | ParamsOf<Rest>
    : Next extends '('
      ? Name | ParamsOf<AfterPattern<Rest>>
      : ReadName<Rest, `${Name}${Next}`>
  : Name

/** What follows a parameter's pattern, in which parentheses may nest or be escaped. */
type AfterPattern<Text, Open extends unknown[] = []> = Text extends `${infer Next}${infer Rest}`
  ? Next extends '\\'
    ? AfterPattern<Rest extends `${infer _Escaped}${infer After}` ? After : '', Open>
    : Next extends ')'
      ? Open extends [unknown, ...infer Outer]
        ? AfterPattern<Rest, Outer>
        : Rest
      : AfterPattern<Rest, Next extends '(' ? [...Open, Next] : Open>
  : ''

/** The parameters of a Fastify path, as strings. */
export type PathParams<Path extends string> = Simplify<
  { [Name in Exclude<ParamsOf<Path>, `${string}?`>]: string } & {
    [Name in ParamsOf<Path> as Name extends `${infer Bare}?` ? Bare : never]?: string
  }
>

/** What a schema takes. Without a schema there are no fields. */
export type InputOf<Schema> = Schema extends $ZodType ? input<Schema> : {}

/** The keys under which an endpoint may report errors. Without a schema, any key will do. */
export type ErrorKeyOf<Schema> = Schema extends $ZodType ? ErrorKey<input<Schema>> : string

/** The second argument of a direct call. An endpoint that does not take one needs none. */
type ContextArgument<Context> = unknown extends Context ? [context?: unknown] : [context: Context]

/**
 * The result of `validate`. `ErrorsInput` is spelled out, so that the declaration of an app's
 * `export const copy = { ...endpoint }` need not name that type.
 */
type Found = { [Key in keyof ErrorsInput]: ErrorsInput[Key] } | undefined | void

/**
 * An endpoint, as `defineEndpoint` returns it. `Context` is `unknown` when it takes none, and
 * `NoValidate` is `never` when it has a `validate`.
 */
export interface Endpoint<Route extends Meta, Schema, Message, Context, Result, NoValidate = undefined> {
  readonly meta: Route
  readonly schema: Schema
  readonly extract?: (request: FastifyRequest) => unknown
  readonly validate:
    | NoValidate
    | ((
        input: { message: Partial<Message> },
        ...context: ContextArgument<Context>
      ) => Found | PromiseLike<Found>)
  readonly execute: (input: { message: Message }, ...context: ContextArgument<Context>) => Result
}

/** An endpoint, as a group's `endpoint` returns it. `Context` is what `execute` gets, after every guard. */
export interface GroupEndpoint<
  Route extends Meta,
  Schema,
  Message,
  Context,
  Result,
  NoValidate,
  Needs,
  PrefixInput,
> extends Endpoint<Route, Schema, Message, Context, Result, NoValidate> {
  /** Holds the guards. `types` is never set: it says what `mount` must supply, and what the prefixes take. */
  readonly '~group': { readonly types?: { needs: Needs; input: PrefixInput } }
}

/** A pattern for conditional types, as in `Endpoint extends InGroup<infer Needs>`. */
export interface InGroup<Needs, PrefixInput = unknown> {
  readonly '~group': { readonly types?: { needs: Needs; input: PrefixInput } }
}

/** Any endpoint at all. `never` in the parameters is what makes every endpoint fit. */
export interface AnyEndpoint {
  readonly meta: Meta
  readonly schema?: $ZodType | undefined
  readonly output?: $ZodType | undefined
  readonly extract?: (request: FastifyRequest) => unknown
  readonly validate?:
    | ((input: never, context: never) => MaybePromise<ErrorsInput | undefined | void>)
    | undefined
  readonly execute: (input: never, context: never) => MaybePromise<EndpointResponse>
  readonly '~group'?: object | undefined
}

/** The endpoints in one endpoint, an array of them, or a module. */
export type EndpointsIn<Source> = Source extends AnyEndpoint
  ? Source
  : Source extends ReadonlyArray<infer Item>
    ? EndpointsIn<Item>
    : Extract<Source[keyof Source], AnyEndpoint>

/** The one context that satisfies each of the endpoints. */
export type ContextOf<Endpoints> = [Endpoints] extends [
  { execute: (input: never, context: infer Context) => unknown },
]
  ? Context
  : never
