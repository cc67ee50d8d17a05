/** @ts-ignore Inertia's declarations resolve as a bundler does, and not under `nodenext`. */
import type { ErrorValue } from '@inertiajs/core'
import type { IsUnion } from 'type-fest'
import type { output } from 'zod/v4/core'
import type { AnyEndpoint, ErrorKeyOf, InputOf, PathParams } from '../endpoint/types.js'
import type { Deeper, MaxDepth } from '../message/error-key.js'

/** The type of `Key` in whichever branches of `Value` have it, and `unknown` if none does. */
export type Member<Value, Key, Found = Lookup<Value, Key>> = [Found] extends [never] ? unknown : Found

type Lookup<Value, Key> = Value extends unknown ? (Key extends keyof Value ? Value[Key] : never) : never

/** What `z.unknown()` takes from a form. */
type Anything = string | number | boolean | null | undefined | Blob | Anything[] | { [key: string]: Anything }

/**
 * What a form holds for a schema's `Input`. Where that is unknown, as with `z.coerce`, the `Output` says what
 * the field is for.
 */
type Field<Input, Output, Depth> = unknown extends Input
  ? unknown extends Output
    ? KnownField<Anything, unknown, Depth>
    : KnownField<Output, Output, Depth>
  : KnownField<Input, Output, Depth> | Unfilled<NonNullable<Input>, NonNullable<Output>>

/**
 * What a control holds until it is filled in: `false` for `z.literal(true)`, and `''` for the select of an enum. The
 * tag of a discriminated union gets neither, because its `Input` is one value in each branch while its `Output` has
 * them all.
 */
type Unfilled<Input, Output> = [Input, Output] extends [true, true]
  ? [Input] extends [never]
    ? never
    : false
  : [Input] extends [string | number]
    ? true extends IsUnion<Input>
      ? ''
      : never
    : never

type KnownField<Input, Output, Depth> = Input extends string | boolean | null | undefined
  ? Input
  : Input extends number | bigint
    ? Input | (number extends Input ? string : bigint extends Input ? string : `${Input}`)
    : Input extends Date
      ? string
      : Input extends Blob
        ? File | null
        : Input extends readonly unknown[]
          ? List<Input, Output, Depth>
          : Input extends ReadonlyMap<infer Key extends string | number, infer Item>
            ? Fields<Record<Key, Item>, unknown, Depth>
            : Input extends ReadonlySet<infer Item>
              ? List<Item[], unknown, Depth>
              : Depth extends MaxDepth
                ? Fields<Input, Output, Depth> & EndOfPaths
                : Fields<Input, Output, Depth>

type Fields<Input, Output, Depth> = {
  -readonly [Key in keyof Input]: Field<Input[Key], Member<Output, Key>, Deeper<Depth>>
}

type List<Input extends readonly unknown[], Output, Depth> = Input[number][] extends Input
  ? [Depth, true] extends [MaxDepth, HoldsLists<Input[number]>]
    ? Unchecked[]
    : Array<Field<Input[number], Member<Output, number>, Deeper<Depth>>>
  : Fields<Input, Output, Depth>

type HoldsLists<Item> = Item extends readonly unknown[] ? true : false

/**
 * Inertia's types walk every path of a form, which for a recursive one never ends. They stop at an index
 * signature, so objects get one at the last level. Their named fields keep their types.
 */
type EndOfPaths = { [key: string]: Unchecked }

// oxlint-disable-next-line typescript/no-explicit-any -- nothing else both stops that walk and admits an interface
type Unchecked = any

/** The schema's input without the path parameters. */
export type FieldsOf<Endpoint extends AnyEndpoint> = Without<
  InputOf<Endpoint['schema']>,
  keyof PathParams<Endpoint['meta']['path']>
>

/** Unlike `Omit`, this keeps the branches of a union apart, and the named fields of a loose object. */
type Without<Input, Names> = unknown extends Input
  ? Record<string, unknown>
  : { [Key in keyof Input as Key extends Names ? never : Key]: Input[Key] }

/**
 * What the form of an endpoint holds: its schema's input without the path parameters. A number may be held as
 * text, a date is held as text, and a file may be `null`, so inputs bind to them as they are.
 * @example
 * const form = useForm<FormInput<typeof updateContact>>({ email: '', vip: false })
 */
export type FormInput<Endpoint extends AnyEndpoint> = Endpoint extends unknown
  ? KnownField<FieldsOf<Endpoint>, output<Endpoint['schema']>, 0>
  : never

/**
 * The errors of an endpoint's form by dotted path, and `_form`. Values follow Inertia's `errorValueType`.
 * @example
 * function ErrorSummary({ errors }: { errors: FormErrors<typeof updateContact> }) {}
 */
export type FormErrors<Endpoint extends AnyEndpoint> = {
  [Key in ErrorKeyOf<Endpoint['schema']>]?: [unknown] extends [ErrorValue] ? string : ErrorValue
}
