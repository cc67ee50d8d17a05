/** @ts-ignore Inertia's declarations resolve as a bundler does, and not under `nodenext`. */
import type { ErrorValue } from '@inertiajs/core'
import type { output } from 'zod/v4/core'
import type { AnyEndpoint, ErrorKeyOf, InputOf, PathParams } from '../endpoint/types.js'
import type { Deeper, Leaf, MaxDepth } from '../message/error-key.js'

/** The type of `Key` in whichever branches of `Value` have it. */
export type Member<Value, Key> = unknown extends Value
  ? unknown
  : Value extends unknown
    ? Key extends keyof Value
      ? Value[Key]
      : unknown
    : never

/** What `z.unknown()` takes from a form. */
type Anything = Leaf | readonly Anything[] | { [key: string]: Anything }

/**
 * What a form holds for a schema's `Input`. Where that is unknown, as with `z.coerce`, the `Output` says what
 * the field is for.
 */
type Field<Input, Output, Depth> = unknown extends Input
  ? unknown extends Output
    ? Anything
    : KnownField<Output, Output, Depth>
  : KnownField<Input, NonNullable<Output>, Depth>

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
  ? [Depth, true] extends [MaxDepth, unknown[] extends Input[number] ? false : HoldsLists<Input[number]>]
    ? ReadonlyArray<Field<Input[number], Member<Output, number>, Depth>>
    : Array<Field<Input[number], Member<Output, number>, Deeper<Depth>>>
  : Fields<Input, Output, Depth>

type HoldsLists<Item> = Item extends readonly unknown[] ? true : false

/**
 * Inertia lists every dotted path of a form, which for a recursive one never ends. It does stop at an index
 * signature, and at a readonly array. The fields keep their own types.
 */
// oxlint-disable-next-line typescript/no-explicit-any -- the only index signature that an interface satisfies
type EndOfPaths = { [key: string]: any }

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
