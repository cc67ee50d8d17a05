import { type AroundLayer, type GuardLayer, membershipOf, type PrefixLayer } from '../endpoint/membership.js'
import type { AnyEndpoint } from '../endpoint/types.js'
import type { Limits } from '../message/limits.js'
import { compileParams } from '../message/params.js'
import { isSchema } from '../message/zod/schema.js'
import { after } from '../utils/async.js'
import { inertiaError } from '../utils/errors.js'

type Params = Record<string, string | undefined>

export interface PrefixCheck {
  kind: 'prefix'
  /** The prefix's own parameters, out of those of the route. It throws the 404 of an invalid one. */
  decode(params: Params): object | Promise<object>
}

/** What a request must pass to reach an endpoint of a group. Endpoints that share a layer share its check. */
export type Check = PrefixCheck | GuardLayer

export interface GroupPlan {
  checks: Check[]
  wrappers: Array<AroundLayer['wrapper']>
}

/** Refuses an endpoint whose prefix cannot be decoded, such as a copy whose new path lacks `:team`. */
export function checkGroup(endpoint: AnyEndpoint): void {
  const { method, path } = endpoint.meta
  for (const layer of membershipOf(endpoint)?.layers ?? []) {
    if (layer.kind !== 'prefix') continue
    if (layer.schema !== undefined && !isSchema(layer.schema))
      throw inertiaError('INERTIA_MOUNT', `The schema of the prefix ${layer.path} is not a zod 4 schema.`)
    const missing = layer.params.find(
      (name) => !path.split(/[(\-./]/).some((part) => part.endsWith(`:${name}`)),
    )
    if (missing !== undefined)
      throw inertiaError(
        'INERTIA_MOUNT',
        `The path of the endpoint ${method} ${path} lacks its group's parameter :${missing}.`,
      )
  }
}

/** Makes the function that plans the layers of each endpoint in one mount. */
export function groupPlanner(limits: Limits): (endpoint: AnyEndpoint) => GroupPlan | undefined {
  const prefixes = new Map<PrefixLayer, PrefixCheck>()
  const checkOf = (layer: PrefixLayer): PrefixCheck => {
    const check = prefixes.get(layer) ?? compilePrefix(layer, limits)
    prefixes.set(layer, check)
    return check
  }
  return (endpoint) => {
    const layers = membershipOf(endpoint)?.layers
    return (
      layers && {
        checks: layers
          .filter((layer) => layer.kind !== 'around')
          .map((layer) => (layer.kind === 'prefix' ? checkOf(layer) : layer)),
        wrappers: layers.filter((layer) => layer.kind === 'around').map((layer) => layer.wrapper),
      }
    )
  }
}

function compilePrefix({ path, params: names, schema }: PrefixLayer, limits: Limits): PrefixCheck {
  const pick = (params: Params): Params => Object.fromEntries(names.map((name) => [name, params[name]]))
  if (!schema) return { kind: 'prefix', decode: pick }
  const read = compileParams(schema, limits)
  return {
    kind: 'prefix',
    decode(params) {
      return after(read(pick(params)), (verdict) => {
        if (verdict.valid) return verdict.message as object
        throw inertiaError('INERTIA_NOT_FOUND', `Not found: a parameter of ${path} is invalid.`, {
          statusCode: 404,
        })
      })
    },
  }
}

/**
 * The checks that all endpoints of a route begin with. They can run before the body is read, whichever endpoint its
 * `_method` names. The result is `undefined` if no endpoint has a guard, so that Fastify reads the body as usual.
 */
export function sharedChecks(plans: Array<GroupPlan | undefined>): Check[] | undefined {
  const lists = plans.map((plan) => plan?.checks ?? [])
  if (!lists.flat().some((check) => check.kind === 'guard')) return undefined
  return lists[0]?.filter((check, index) => lists.every((list) => list[index] === check))
}
