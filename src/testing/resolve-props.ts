import { inertiaError } from '../utils/errors.js'
import { type EndpointResponse, isResponse, type RenderResponse } from '../endpoint/response.js'
import type { PropContext } from '../endpoint/template.js'
import { checkConcurrency, withErrors } from '../page/page.js'
import { layerProps } from '../page/shared.js'
import { BIGINT_ENCODERS, parsePage } from '../page/wire.js'
import { after, type MaybePromise } from '../utils/async.js'
import type { PropsMetadata } from '../props/metadata.js'
import type { Props } from '../props/prop.js'
import { resolve } from '../props/resolve.js'
import { describeResponse } from './describe.js'
import type { AllPropsOfResponse, PropsOfResponse } from './props-of.js'

export interface ResolvePropsOptions {
  /** As a partial reload: these dotted paths, and the `always` props. */
  only?: readonly string[] | undefined
  /** As a partial reload: everything but these dotted paths. */
  except?: readonly string[] | undefined
  /** Includes the deferred and optional props. */
  all?: boolean | undefined
  /** What `toInertiaProp` gets as the request. */
  request?: Partial<PropContext['request']> | undefined
}

/** A partial reload may leave out any prop, and `all` leaves out none. */
type Selected<Response extends EndpointResponse, Options> = [keyof Options & ('only' | 'except')] extends [
  never,
]
  ? Options extends { all: true }
    ? AllPropsOfResponse<Response>
    : PropsOfResponse<Response>
  : Partial<PropsOfResponse<Response>>

export interface ResolvedPage {
  response: RenderResponse
  props: Props
  metadata: PropsMetadata
}

const origins = new WeakMap<object, ResolvedPage>()

/**
 * The props that a page would get from a Response, with no app. By default, those of a full visit.
 * @example
 * const props = await resolveProps(showDashboard.execute({ message: {} }, services), { all: true })
 */
export function resolveProps<
  Response extends EndpointResponse,
  const Options extends ResolvePropsOptions = {},
>(response: MaybePromise<Response>, options?: Options): Promise<Selected<Response, Options>>
export async function resolveProps(
  answer: MaybePromise<EndpointResponse>,
  options: ResolvePropsOptions = {},
): Promise<Props> {
  const response = await answer
  if (!isResponse(response) || response.kind !== 'render') {
    const what = isResponse(response) ? describeResponse(response) : 'something that is not a Response'
    throw inertiaError('INERTIA_TEST_NO_PAGE', `resolveProps() needs a render() Response, but got ${what}.`)
  }
  const resolved = await resolvePage(response, options)
  origins.set(resolved.props, resolved)
  return resolved.props
}

/** Where a result of `resolveProps` came from, so that matchers can see more than its props. */
export function originOf(props: object): ResolvedPage | undefined {
  return origins.get(props)
}

export function resolvePage(
  response: RenderResponse,
  { only = [], except = [], all = false, request }: ResolvePropsOptions = {},
): ResolvedPage | Promise<ResolvedPage> {
  checkConcurrency(response.concurrency, response.component)
  const given = layerProps([response.props], false)
  const resolved = resolve(given, {
    partial: withErrors(all || only.length + except.length > 0 ? { only, except } : undefined, given),
    concurrency: response.concurrency,
    bigint: BIGINT_ENCODERS.bigint,
    context: { component: response.component, request },
  })
  return after(resolved, ({ props, metadata, hasBigInts }) => {
    // Through JSON and back, so that a test sees what the component does: a date as a string, for one.
    const page = { props, preserveBigIntegers: hasBigInts }
    return { response, metadata, props: parsePage<typeof page>(JSON.stringify(page)).props }
  })
}
