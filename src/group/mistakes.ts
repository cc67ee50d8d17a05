import type { IsAny } from 'type-fest'
import type { $ZodType } from 'zod/v4/core'
import type { PathMistake } from '../endpoint/mistakes.js'
import type { EndpointResponse } from '../endpoint/response.js'
import type { InputOf, PathParams } from '../endpoint/types.js'

// Each `...Mistake` type is the text of a compile error, which `Checked` shows, or `never` if the code is right.

/** A prefix's schema gets only the path parameters, so any other required field would make every request a 404. */
type StrayField<Input, Names, Field = Exclude<keyof Input, Names>> = Field extends keyof Input & string
  ? {} extends Pick<Input, Field>
    ? never
    : `The schema has the field '${Field}', but the prefix has no such parameter.`
  : never

export type PrefixMistake<Path extends string, Schema> = Schema extends $ZodType
  ? [PathMistake<Path, Schema, never>] extends [never]
    ? StrayField<InputOf<Schema>, keyof PathParams<Path>>
    : PathMistake<Path, Schema, never>
  : never

type NotAResult =
  'A guard must return on every path: an object to add to the context ({} adds nothing), or a Response.'

type NotPlain =
  'A guard must return a plain object, such as { user }, or a Response of this package, such as redirect(...).'

/** Kinds of object that are never plain. The last is the `Response` of `fetch`. */
type BuiltIn =
  | readonly unknown[]
  | ((...args: never[]) => unknown)
  | Error
  | Date
  | { readonly [Symbol.toStringTag]: string }
  | { readonly bodyUsed: boolean }

/**
 * Whether a type is surely that of a class instance: it is a built-in, or it has a private member. The compiler cannot
 * tell any other class from an interface. The first test passes object literals, which have an implicit index signature.
 */
type IsInstance<Result> =
  Result extends Record<string, unknown>
    ? false
    : Result extends BuiltIn
      ? true
      : Pick<Result, keyof Result> extends Result
        ? false
        : true

/** `{ team: found ?? redirect('/') }` and `{ team: findTeam() ?? notFound() }` would both admit everyone. */
type MemberMistake<Result, Key = keyof Result> = Key extends keyof Result & string
  ? IsAny<Result[Key]> extends true
    ? never
    : ValueMistake<Result[Key], Key>
  : never

type ValueMistake<Value, Key extends string> = Value extends EndpointResponse
  ? `The guard puts a Response into '${Key}', which refuses nobody. Return the Response itself.`
  : Value extends Promise<unknown>
    ? `The guard puts a promise into '${Key}', which refuses nobody. Await it.`
    : never

export type GuardMistake<Result> =
  IsAny<Result> extends true
    ? never
    : Result extends EndpointResponse
      ? never
      : Result extends object
        ? IsInstance<Result> extends true
          ? NotPlain
          : MemberMistake<Result>
        : NotAResult
