import type { ReadonlyDeep } from 'type-fest'

// The data of `json()` is checked against `output` in two places, because the compiler widens `{ state: 'open' }` to
// `{ state: string }` before it knows `output`.
// - The endpoint checks the shape, with literal types widened (`DataMistake`).
// - The call of `json()` checks the literals (`Literals`), since the compiler looks at an argument again once it knows
//   the parameter's type.

/** The part of an endpoint's expected result from which `json()` learns what `output` takes. */
export interface Wants<Wanted> {
  readonly '~output': Wanted
}

export type IsErrorStatus<Status extends number> = `${Status}` extends `${4 | 5}${string}` ? true : false

type Widened<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends boolean
      ? boolean
      : Value extends ReadonlyArray<infer Item>
        ? ReadonlyArray<Widened<Item>>
        : Value extends Record<string, unknown>
          ? { [Key in keyof Value]: Widened<Value[Key]> }
          : Value

/** Checks the literals in the argument of `json()`. The endpoint reports any other mistake, so none is reported twice. */
export type Literals<Data, Wanted, Status extends number> =
  IsErrorStatus<Status> extends true
    ? unknown
    : [Data] extends [Widened<Wanted>]
      ? ReadonlyDeep<Wanted>
      : unknown

/** The compile error for each `json()` Response whose data does not fit `output`. */
export type DataMistake<Response, Wanted> = Response extends { kind: 'json'; data: infer Data }
  ? '~isError' extends keyof Response
    ? never
    : [Data] extends [Widened<Wanted>]
      ? never
      : `The data of json() does not fit output${Where<WrongFields<Data, Widened<Wanted>>>}.`
  : never

type Where<Field> = [Field] extends [never] ? '' : `: check '${Field & string}'`

/** The top-level fields that are missing, or have another type. */
type WrongFields<Data, Wanted, Key extends keyof Wanted = keyof Wanted> = [Wanted] extends [
  Record<string, unknown>,
]
  ? Key extends unknown
    ? [Data] extends [Pick<Wanted, Key>]
      ? never
      : Key
    : never
  : never
