import type { ComponentName, Flash } from '../endpoint/register.js'
import type { EndpointResponse } from '../endpoint/response.js'
import type { AnyProps, PropsOfResponse } from './props-of.js'
import type { TestResult } from './result.js'

/** Such as `expect.any(String)`. */
interface AsymmetricMatcher {
  asymmetricMatch(other: unknown): boolean
}

/** A value, in which a matcher may stand at any depth. */
type Expected<Value> =
  | AsymmetricMatcher
  | (unknown extends Value
      ? unknown
      : Value extends object
        ? { readonly [Key in keyof Value]: Expected<Value[Key]> }
        : Value)

/** Some members of `Value`, or dotted paths into them. */
type Some<Value> = { readonly [Key in keyof Value]?: Expected<Value[Key]> } & {
  readonly [Path in `${keyof Value & string}.${string}`]?: unknown
}

type PathIn<Value> = (keyof Value & string) | `${keyof Value & string}.${string}`

/** The props of what was passed to `expect`, as far as its type tells. */
type PropsIn<Received> = unknown extends Received
  ? AnyProps
  : [Received] extends [TestResult<infer Props>]
    ? Props
    : [Received] extends [EndpointResponse]
      ? PropsOfResponse<Received>
      : [Received] extends [
            { component: string; props: object } | { rawPayload: unknown } | PromiseLike<unknown> | undefined,
          ]
        ? AnyProps
        : Received

type Text = string | RegExp | AsymmetricMatcher

/**
 * The types of `matchers`. `Received` is what `expect` was given.
 * @example
 * declare module 'vitest' {
 *   interface Matchers<T> extends InertiaMatchers<void, T> {}
 * }
 */
export interface InertiaMatchers<Result = void, Received = unknown> {
  /** It is an Inertia page, as JSON, as HTML or as a `render()` Response. */
  toBeInertiaResponse(): Result
  toRenderComponent(component: ComponentName | RegExp | AsymmetricMatcher): Result
  /** Each of these props or dotted paths equals its value. Other props may be there too. */
  toHaveProps(props: Some<PropsIn<Received>>): Result
  /** These are all of the props, shared ones included. `errors` counts only if it is named. */
  toHaveExactProps(props: Some<PropsIn<Received>> & AnyProps): Result
  /** The prop is there, and equals `value` if one is given. With `.not` and no value: it is absent. */
  toHaveProp(path: PathIn<PropsIn<Received>> | (string & {}), value?: unknown): Result
  /** These are all of the errors: their keys, or keys and messages. With no argument: there are some. */
  toHaveErrors(errors?: readonly string[] | AnyProps | AsymmetricMatcher): Result
  /** The flash data includes these values. With no argument: there is some. */
  toHaveFlash(flash?: Some<Flash>): Result
  /** These props are deferred, in `group` if one is given. With no argument: some are. */
  toHaveDeferredProps(paths?: string | readonly string[], group?: string): Result
  /** The view data includes these values. With no argument: there is some. */
  toHaveViewData(viewData?: AnyProps): Result
  /** The page's URL: its path, query and fragment. */
  toHaveUrl(url: Text): Result
  toHaveVersion(version: Text | null): Result
  /** The last redirect, followed or not, led here. */
  toRedirectTo(url: Text): Result
}
