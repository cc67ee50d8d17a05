import type { AnyEndpoint, EndpointsIn, InGroup, InputOf, PathParams } from '../endpoint/types.js'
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

/** Adds nothing to a type but a sentence, which the compiler prints when a value does not fit. */
type Hint<Sentence> = { [Key in never]: Sentence }

/** The field that reads a parameter: that of a group's prefix, or else that of the endpoint's schema. */
type ParamInput<Endpoint extends AnyEndpoint, Name> =
  Endpoint extends InGroup<unknown, infer Input>
    ? Name extends keyof Input
      ? Input[Name]
      : Member<InputOf<Endpoint['schema']>, Name>
    : Member<InputOf<Endpoint['schema']>, Name>

type Params<Endpoint extends AnyEndpoint, Names> = [keyof Names] extends [never]
  ? Record<string, Nothing<`The path ${Endpoint['meta']['path']} has no parameters.`>>
  : {
      [Name in keyof Names]:
        | Param<ParamInput<Endpoint, Name>>
        | (undefined extends Names[Name] ? undefined : never)
    } & Hint<`Give each parameter of the path ${Endpoint['meta']['path']}, and no other.`>

/** Every field is optional, because a form or a visit may add the rest. */
type Query<Fields> = Fields extends unknown
  ? [keyof Fields] extends [never]
    ? Record<string, Nothing<'The schema has no field that a query could fill.'>>
    : { [Key in keyof Fields]?: InUrl<Fields[Key]> | undefined }
  : never

/** No value fits this type, as with `never`, but the compile error shows the sentence. */
type Nothing<Sentence> = { readonly '~mistake': Sentence }

type QueryOf<Endpoint extends AnyEndpoint> = Query<FieldsOf<Endpoint>>

/** The parameters of an endpoint's path, which are optional if it has none, and its query. */
export type Arguments<
  Endpoint extends AnyEndpoint,
  Names = PathParams<Endpoint['meta']['path']>,
> = {} extends Names
  ? [params?: Params<Endpoint, Names>, query?: QueryOf<Endpoint>]
  : [params: Params<Endpoint, Names>, query?: QueryOf<Endpoint>]

/** As `Arguments`, with the query among other options. */
export type ArgumentsWith<
  Endpoint extends AnyEndpoint,
  Options,
  Names = PathParams<Endpoint['meta']['path']>,
> = {} extends Names
  ? [params?: Params<Endpoint, Names>, options?: Options & { query?: QueryOf<Endpoint> | undefined }]
  : [params: Params<Endpoint, Names>, options?: Options & { query?: QueryOf<Endpoint> | undefined }]

/**
 * The endpoints by key, such as `'PUT /contacts/:id'`. It takes the module instead of the union of its endpoints,
 * because the compiler goes through a type's arguments again at each call of `route()`.
 */
type ByKey<Source> = {
  [Endpoint in EndpointsIn<Source> as `${Endpoint['meta']['method']} ${Endpoint['meta']['path']}`]: Endpoint
}

type Lookup<Routes, Keys extends keyof Routes = keyof Routes> = <Key extends Keys>(
  key: Key,
  ...rest: Routes[Key] extends infer Endpoint extends AnyEndpoint ? Arguments<Endpoint> : never
) => { url: string; method: Key extends `${infer Method} ${string}` ? Lowercase<Method> : never }

/** The function that `createRoutes` returns. */
export type RouteFunction<Source> = Lookup<ByKey<Source>>
