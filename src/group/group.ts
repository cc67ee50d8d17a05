import { paramNames } from '../client/url.js'
import { type Layer, type Membership, membershipOf } from '../endpoint/membership.js'
import type { AnyEndpoint } from '../endpoint/types.js'
import { inertiaError } from '../utils/errors.js'
import type { Group } from './types.js'

/**
 * An empty group, from which endpoints get a prefix, guards and wrappers. `Context` is what `mount` must supply.
 * @example
 * export const signedIn = group<Services>().guard(async ({ request }, { users }) => {
 *   const user = await users.find(request.session.userId)
 *   return user ? { user } : redirectToSignIn('/login')
 * })
 */
export function group<Context extends object = {}>(): Group<Context>
export function group(): object {
  return groupOf([])
}

function groupOf(layers: readonly Layer[]): Record<keyof Group, (...args: never[]) => object> {
  const prefix = layers.map((layer) => (layer.kind === 'prefix' ? layer.path : '')).join('')
  return {
    prefix(given: string, schema: AnyEndpoint['schema']) {
      const path = checkPath(prefix, given).replace(/\/$/, '')
      const params = paramNames(path)
      if (params.includes('*') || path.endsWith('?'))
        throw groupError(`The prefix ${path} cannot end in a wildcard or an optional parameter.`)
      return groupOf([...layers, { kind: 'prefix', path, params, schema }])
    },
    guard: (guard) => groupOf([...layers, { kind: 'guard', guard: checkFunction('guard', guard) }]),
    around: (wrapper) => groupOf([...layers, { kind: 'around', wrapper: checkFunction('around', wrapper) }]),
    endpoint(definition: AnyEndpoint) {
      const own = checkPath(prefix, definition.meta?.path)
      const path = prefix && own === '/' ? prefix : prefix + own
      return {
        ...definition,
        meta: { ...definition.meta, path },
        '~group': join(layers, membershipOf(definition)),
      }
    },
  }
}

/** A definition that is a copy of another group's endpoint keeps that group's layers, inside this one's. */
function join(outer: readonly Layer[], inner: Membership | undefined): Membership {
  const kept = inner?.layers.filter((layer) => !outer.includes(layer)) ?? []
  // A request caches each layer's result by the layer's identity. An inner layer now runs after other layers, and may
  // give another result, so it is copied.
  const layers = [...outer, ...kept.map((layer) => ({ ...layer }))]
  return { layers, params: layers.flatMap((layer) => (layer.kind === 'prefix' ? layer.params : [])) }
}

function checkPath(prefix: string, path: unknown): string {
  if (typeof path !== 'string' || !(prefix ? /^(?:\/|$)/ : /^(?:[/*]|$)/).test(path))
    throw groupError(`The path ${JSON.stringify(path)} must start with a slash.`)
  const repeated = paramNames(prefix + path).find((name, index, names) => names.indexOf(name) < index)
  if (repeated !== undefined)
    throw groupError(`The path ${prefix}${path} has the parameter '${repeated}' twice. Rename one of them.`)
  return path
}

function checkFunction<Given>(method: string, given: Given): Given {
  if (typeof given === 'function') return given
  throw groupError(`${method}() needs a function, but got ${typeof given}.`)
}

function groupError(message: string): Error {
  return inertiaError('INERTIA_GROUP', message)
}
