import type { AnyEndpoint, EndpointsIn, InputOf, PathParams } from '../endpoint/types.js'
import type { FieldsOf, Member } from './form.js'

type Scalar = string | number | bigint | boolean | Date

type AnyInUrl = Scalar | null | undefined | readonly AnyInUrl[] | { [key: string]: AnyInUrl }

/** What may be written into a URL for a schema's input. Dates arrive in props as strings, so those will do. */
type InUrl<Input> = unknown extends Input
  ? AnyInUrl
  : Input extends string | boolean | null | undefined
    ? Input
    : Input extends number | bigint
      ? Input | `${Input}`
      : Input extends Date
        ? Date | string
        : Input extends Blob
          ? never
          : Input extends ReadonlyMap<infer Key, infer Item>
            ? ReadonlyMap<Key, InUrl<Item>>
            : Input extends ReadonlySet<infer Item>
              ? ReadonlySet<InUrl<Item>> | ReadonlyArray<InUrl<Item>>
              : Input extends ReadonlyArray<infer Item>
                ? Item[] extends Input
                  ? ReadonlyArray<InUrl<Item>>
                  : { readonly [Index in keyof Input]: InUrl<Input[Index]> }
                : { [Key in keyof Input]: InUrl<Input[Key]> }

/** A parameter has the type of its field. One that is any text also takes a number. */
type Param<Input> = string extends Input ? string | number | bigint : Extract<InUrl<Input>, Scalar>

type Params<Names, Input> = [keyof Names] extends [never]
  ? NoFields
  : {
      [Name in keyof Names]: Param<Member<Input, Name>> | (undefined extends Names[Name] ? undefined : never)
    } & {}

/** Every field is optional, because a form or a visit may add the rest. */
type Query<Fields> = Fields extends unknown
  ? [keyof Fields] extends [never]
    ? NoFields
    : { [Key in keyof Fields]?: InUrl<Fields[Key]> | undefined }
  : never

type NoFields = Record<string, never>

type Arguments<Endpoint extends AnyEndpoint, Names = PathParams<Endpoint['meta']['path']>> = {} extends Names
  ? [params?: Params<Names, InputOf<Endpoint['schema']>>, query?: Query<FieldsOf<Endpoint>>]
  : [params: Params<Names, InputOf<Endpoint['schema']>>, query?: Query<FieldsOf<Endpoint>>]

/** This takes the module, not its endpoints: the compiler goes through a type's arguments again at each call. */
type ByKey<Source> = {
  [Endpoint in EndpointsIn<Source> as `${Endpoint['meta']['method']} ${Endpoint['meta']['path']}`]: Endpoint
}

type Lookup<Routes, Keys extends keyof Routes = keyof Routes> = <Key extends Keys>(
  key: Key,
  ...rest: Routes[Key] extends infer Endpoint extends AnyEndpoint ? Arguments<Endpoint> : never
) => { url: string; method: Key extends `${infer Method} ${string}` ? Lowercase<Method> : never }

/** The function that `createRoutes` returns. */
export type RouteFunction<Source> = Lookup<ByKey<Source>>
