type Leaf = string | number | bigint | boolean | null | undefined | Date | Blob | ReadonlySet<unknown>

type Paths<Value, Depth extends unknown[]> = unknown extends Value
  ? string
  : Value extends Leaf
    ? never
    : Depth['length'] extends 6
      ? string
      : Value extends ReadonlyArray<infer Item>
        ? `${number}` | `${number}.${Paths<Item, [...Depth, 0]>}`
        : {
            [Key in keyof Value & (string | number)]-?:
              | `${Key}`
              | `${Key}.${Paths<Value[Key], [...Depth, 0]>}`
          }[keyof Value & (string | number)]

/** Every dotted path into `Input`, and `_form`. */
export type ErrorKey<Input> = Paths<Input, []> | '_form'
