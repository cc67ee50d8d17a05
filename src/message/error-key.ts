/** How many levels of a value the compiler lists paths for. A recursive schema has no last level. */
export type MaxDepth = 6

/** One level down, but never past `MaxDepth`. */
export type Deeper<Depth> = [1, 2, 3, 4, 5, 6, MaxDepth][Depth & number]

type Leaf = string | number | bigint | boolean | null | undefined | Date | Blob

type Paths<Value, Depth> = unknown extends Value
  ? string
  : Value extends Leaf
    ? never
    : Depth extends MaxDepth
      ? string
      : Value extends ReadonlyMap<infer Key extends string | number, infer Item>
        ? PathsAt<Key, Item, Depth>
        : Value extends ReadonlySet<unknown>
          ? never
          : Value extends readonly unknown[]
            ? number extends Value['length']
              ? PathsAt<number, Value[number], Depth>
              : MemberPaths<Value, keyof Value & `${number}`, Depth>
            : MemberPaths<Value, keyof Value, Depth>

type MemberPaths<Value, Key extends keyof Value, Depth> = Key extends string | number
  ? [Value[Key]] extends [never]
    ? never
    : PathsAt<Key, Value[Key], Depth>
  : never

type PathsAt<Key extends string | number, Member, Depth> = `${Key}` | `${Key}.${Paths<Member, Deeper<Depth>>}`

/** Every dotted path into `Input`, and `_form`. */
export type ErrorKey<Input> = Paths<Input, 0> | '_form'

/** A sentence for each `Key` that is not `Allowed`. A key that is only known to be a string is let through. */
export type WrongKey<Key, Allowed> = Key extends string | number
  ? string extends Key
    ? never
    : `${Key}` extends Allowed
      ? never
      : `The error key '${Key}' is not a field of the schema. Use one that is, or '_form'.`
  : never
