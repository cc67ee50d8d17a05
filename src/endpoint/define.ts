import type { FastifyRequest } from 'fastify'
import type { $ZodType } from 'zod/v4/core'
import type { ErrorsInput } from '../message/errors.js'
import type { MaybePromise } from '../props/async.js'
import type { ComponentName } from './register.js'
import { type EndpointResponse, render, type RenderResponse } from './response.js'
import type { Endpoint, ErrorKeyOf, MessageOf, Meta, PathParams } from './types.js'

/** `Context` if one of the functions declares a second parameter, else `unknown`. */
type UsedContext<Context, Functions> = [Functions] extends [(input: never) => unknown] ? unknown : Context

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
  const Route extends Meta,
  Result extends MaybePromise<EndpointResponse<ErrorKeyOf<Schema>>>,
  Schema extends $ZodType | undefined = undefined,
  Extracted = never,
  Context = FastifyRequest,
  Validate = unknown,
  Execute = unknown,
>(definition: {
  meta: Route
  /** The path parameters, query and body as one object. */
  schema?: Schema
  /** Replaces decoding. `request.body` holds the raw bytes. */
  extract?: (request: FastifyRequest<{ Body: Buffer }>) => Extracted
  /** Checks that need the context. It gets the fields that passed the schema, even if others did not. */
  validate?: Validate &
    ((
      input: { message: Partial<MessageOf<Route, Schema, Extracted>> },
      context: Context,
    ) => MaybePromise<ErrorsInput<ErrorKeyOf<Schema>> | undefined | void>)
  /** Runs only on a valid message. */
  execute: Execute & ((input: { message: MessageOf<Route, Schema, Extracted> }, context: Context) => Result)
}): Endpoint<
  Route,
  Schema,
  MessageOf<Route, Schema, Extracted>,
  UsedContext<Context, Execute | (unknown extends Validate ? never : Validate)>,
  Result
>
export function defineEndpoint(definition: object): object {
  return definition
}

/**
 * A GET endpoint that only shows a page.
 * @example
 * mount(app, page('/about', 'About'))
 */
export function page<const Path extends string, Component extends ComponentName, Props extends object = {}>(
  path: Path,
  component: Component,
  props?: Props,
): Endpoint<
  { method: 'GET'; path: Path },
  undefined,
  PathParams<Path>,
  unknown,
  RenderResponse<Component, Props>
> {
  return { meta: { method: 'GET', path }, schema: undefined, execute: () => render(component, props) }
}
