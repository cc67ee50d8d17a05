import type { FastifyRequest } from 'fastify'
import type { $ZodPipe, $ZodTransform, $ZodType, input, output } from 'zod/v4/core'
import type { ErrorsInput } from '../message/errors.js'
import type { MaybePromise } from '../utils/async.js'
import type { ComponentName } from './register.js'
import { type EndpointResponse, type InvalidResponse, render, type RenderResponse } from './response.js'
import type { Checked } from './checked.js'
import type { ExecuteMistake, JoinMistake, OutputMistake, PathMistake, ValidateMistake } from './mistakes.js'
import type { Wants } from './output-types.js'
import type { AnyEndpoint, Endpoint, ErrorKeyOf, GroupEndpoint, Meta, Method, PathParams } from './types.js'

/** What `execute` gets: the schema's output, else what `extract` returns, else the path parameters. */
type MessageOf<Path extends string, Schema, Extracted> = output<Schema> &
  (Schema extends $ZodType ? unknown : [Extracted] extends [never] ? PathParams<Path> : Awaited<Extracted>)

/**
 * The fields before a transform of the whole message, as in `z.object({ ... }).transform(...)`. `validate` gets these
 * when a field is invalid, because the transform has not run.
 */
type Untransformed<Schema> =
  Schema extends $ZodPipe<infer In, infer Out>
    ? In extends $ZodTransform
      ? Untransformed<Out>
      : Partial<output<In>> | Untransformed<In>
    : never

/** The type of a function's second parameter, or `unknown` if it has none. */
type UsedContext<Member> = Member extends (input: never, context: infer Context) => unknown
  ? Context
  : unknown

/** Tells a call of `invalid()` inside `execute` which keys there are. */
type KeyHint<Schema> = NoInfer<MaybePromise<InvalidResponse<ErrorKeyOf<Schema>>>>

/** Tells a call of `json()` inside `execute` what `output` takes. */
type DataHint<Output> = Output extends $ZodType ? NoInfer<MaybePromise<Wants<input<Output>>>> : never

type OutputMember<Output> = Output extends $ZodType ? { readonly output: Output } : unknown

/**
 * Defines an endpoint: a route, the schema of its message, and a function from message to Response.
 * @example
 * export const updateContact = defineEndpoint({
 *   meta: { method: 'PUT', path: '/contacts/:id' },
 *   schema: z.object({ id: z.int(), email: z.email() }),
 *   async execute({ message }, { contacts }: Services) {
 *     await contacts.update(message)
 *     return redirect('/contacts', { flash: { notice: 'Saved' } })
 *   },
 * })
 */
export function defineEndpoint<
  Verb extends Method,
  Path extends string,
  Schema extends $ZodType | undefined = undefined,
  Extracted = never,
  ValidateContext = FastifyRequest,
  Context = ValidateContext,
  Errors = MaybePromise<ErrorsInput | undefined | void>,
  Result = MaybePromise<EndpointResponse>,
  // The functions as they were written, which shows whether they take a context.
  Validate = unknown,
  Execute = unknown,
  // Which members were given. It is known before any function is looked at.
  Members extends keyof AnyEndpoint = never,
  Output extends $ZodType | undefined = undefined,
>(
  definition: {
    meta: Meta<Verb, Checked<Path, PathMistake<Path, Schema, Members>>>
    /** The path parameters, query and body as one object. */
    schema?: Schema
    /** Checks and strips the data of `json()`. With it, every error is answered in JSON. */
    output?: Output
    /** Replaces decoding. `request.body` holds the raw bytes. */
    extract?: (request: FastifyRequest<{ Body: Buffer }>) => Extracted
    /** Checks that need the context. It gets the fields that passed the schema, even if others did not. */
    validate?: Checked<
      Validate &
        ((
          input: { message: Partial<MessageOf<Path, Schema, Extracted>> | Untransformed<Schema> },
          context: ValidateContext,
        ) => Errors),
      ValidateMistake<Awaited<Errors>, Schema>
    >
    /** Runs only on a valid message. */
    execute: Checked<
      Execute &
        ((
          input: { message: MessageOf<Path, Schema, Extracted> },
          context: Context,
        ) => Result | KeyHint<Schema> | DataHint<Output>),
      ExecuteMistake<Awaited<Result>, Schema> | OutputMistake<Awaited<Result>, Output>
    >
  } & Record<Members, unknown>,
): Endpoint<
  Meta<Verb, Path>,
  Schema,
  MessageOf<Path, Schema, Extracted>,
  UsedContext<Validate> & UsedContext<Execute>,
  Result,
  'validate' extends Members ? never : undefined
> &
  OutputMember<Output>
export function defineEndpoint(definition: object): object {
  return definition
}

/** The path `/` of an endpoint is the prefix itself. */
type Join<Prefix extends string, Path extends string> = Prefix extends ''
  ? Path
  : Path extends '/'
    ? Prefix
    : `${Prefix}${Path}`

/**
 * The `endpoint` method of a group. It is declared here because it uses this file's helper types. Those must not be
 * exported, or the compiler would refuse to spell them out in an app's declarations.
 */
export interface EndpointMaker<Prefix extends string, Context, Needs, PrefixInput> {
  /**
   * As `defineEndpoint`. The context needs no annotation, and the endpoint carries its guards to any mount.
   * @example
   * export const showTeam = inTeam.endpoint({
   *   meta: { method: 'GET', path: '/' },
   *   execute: (_, { team }) => render('Teams/Show', { team }),
   * })
   */
  endpoint<
    Verb extends Method,
    Path extends string,
    Schema extends $ZodType | undefined = undefined,
    Extracted = never,
    Errors = MaybePromise<ErrorsInput | undefined | void>,
    Result = MaybePromise<EndpointResponse>,
    // Which members were given. It is known before any function is looked at.
    Members extends keyof AnyEndpoint = never,
    Output extends $ZodType | undefined = undefined,
  >(
    definition: {
      meta: Meta<Verb, Checked<Path, JoinMistake<Prefix, Path> | PathMistake<Path, Schema, Members>>>
      /** The path parameters, query and body as one object. It need not name the parameters of a prefix. */
      schema?: Schema
      /** Checks and strips the data of `json()`. With it, every error is answered in JSON. */
      output?: Output
      /** Replaces decoding. `request.body` holds the raw bytes. */
      extract?: (request: FastifyRequest<{ Body: Buffer }>) => Extracted
      /** Checks that need the context. It gets the fields that passed the schema, even if others did not. */
      validate?:
        | Checked<
            (
              input: {
                message: Partial<MessageOf<Join<Prefix, Path>, Schema, Extracted>> | Untransformed<Schema>
              },
              context: Context,
            ) => Errors,
            ValidateMistake<Awaited<Errors>, Schema>
          >
        | undefined
      /** Runs only on a valid message. */
      execute: Checked<
        (
          input: { message: MessageOf<Join<Prefix, Path>, Schema, Extracted> },
          context: Context,
        ) => Result | KeyHint<Schema> | DataHint<Output>,
        ExecuteMistake<Awaited<Result>, Schema> | OutputMistake<Awaited<Result>, Output>
      >
    } & { [Member in Members]?: unknown },
  ): GroupEndpoint<
    Meta<Verb, Join<Prefix, Path>>,
    Schema,
    MessageOf<Join<Prefix, Path>, Schema, Extracted>,
    Context,
    Result,
    'validate' extends Members ? never : undefined,
    Needs,
    PrefixInput
  > &
    OutputMember<Output>
}

/**
 * A GET endpoint that only shows a page.
 * @example
 * mount(app, [page('/about', 'About'), signedIn.endpoint(page('/help', 'Help'))])
 */
export function page<const Path extends string, Component extends ComponentName, Props extends object = {}>(
  path: Path,
  component: Component,
  props?: Props,
): Endpoint<Meta<'GET', Path>, undefined, PathParams<Path>, unknown, RenderResponse<Component, Props>> & {
  // Tells a group's `endpoint` that the message is the path parameters.
  readonly extract?: never
} {
  return {
    meta: { method: 'GET', path },
    schema: undefined,
    validate: undefined,
    execute: () => render(component, props),
  }
}
