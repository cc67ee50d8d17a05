import type { IsAny } from 'type-fest'
import type { $ZodType } from 'zod/v4/core'
import type { WrongKey } from '../message/error-key.js'
import type { ErrorsInput } from '../message/errors.js'
import type { DataMistake } from './output-types.js'
import type { EndpointResponse, InvalidResponse } from './response.js'
import type { ErrorKeyOf, InputOf, PathParams } from './types.js'

// Each `...Mistake` type is the text of a compile error, which `Checked` shows, or `never` if the code is right.

/** The top-level fields of any branch. `z.object({})` has an index signature, but takes no field. */
type FieldNames<Input> = unknown extends Input
  ? string
  : Input extends ReadonlyMap<unknown, unknown>
    ? string
    : [Input[keyof Input]] extends [never]
      ? never
      : `${keyof Input & (string | number)}`

type MissingField<Name, Fields> = Name extends Fields
  ? never
  : `The path has the parameter '${Name & string}', but the schema has no such field. Add it to the schema.`

export type PathMistake<Path extends string, Schema, Members> = 'extract' extends Members
  ? never
  : Schema extends $ZodType
    ? MissingField<keyof PathParams<Path>, FieldNames<InputOf<Schema>>>
    : never

type Repeated<Name> = Name extends string
  ? `The parameter '${Name}' is already in the group's prefix. Give this one another name.`
  : never

/** Finds a parameter that one path names twice, as in `/teams/:id/issues/:id`. */
type RepeatedWithin<Path> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Name extends keyof PathParams<Rest>
    ? `The path has the parameter '${Name}' twice. Rename one of them.`
    : RepeatedWithin<Rest>
  : never

export type JoinMistake<Prefix extends string, Path extends string> =
  | Repeated<keyof PathParams<Prefix> & keyof PathParams<Path>>
  | RepeatedWithin<Path>

export type ValidateMistake<Errors, Schema> =
  IsAny<Errors> extends true
    ? never
    : Errors extends undefined | void
      ? never
      : Errors extends string | number | boolean | null | readonly unknown[] | EndpointResponse
        ? NotErrors
        : Errors[keyof Errors] extends ErrorsInput[string]
          ? WrongKey<keyof Errors, ErrorKeyOf<Schema>>
          : NotErrors

type NotErrors = 'validate must return nothing, or an object with a message for each wrong field.'

export type ExecuteMistake<Response, Schema> =
  IsAny<Response> extends true
    ? never
    : Response extends InvalidResponse<infer Key>
      ? WrongKey<Key, ErrorKeyOf<Schema>>
      : Response extends EndpointResponse
        ? never
        : 'execute must return a Response on every path, such as render(...) or redirect(...).'

/** A result that is `any`, or is annotated as `EndpointResponse`, says nothing of its data and is not checked. */
export type OutputMistake<Response, Output> = Output extends $ZodType
  ? EndpointResponse extends Response
    ? never
    : DataMistake<Response, InputOf<Output>>
  : never
