import type { RouteFunction } from './route-types.js'
import { fillPath, toPairs } from './url.js'

type Values = Record<string, unknown>

/**
 * Makes a `route()` function for some endpoints: one, a union, an array or a module. Only their types are used.
 * `prefix` goes before every path.
 * @example
 * const route = createRoutes<typeof import('../server/contacts.js')>()
 * route('PUT /contacts/:id', { id: 7 }) // { url: '/contacts/7', method: 'put' }
 */
export function createRoutes<Endpoints>(options?: { prefix?: string | undefined }): RouteFunction<Endpoints>
export function createRoutes({ prefix = '' }: { prefix?: string | undefined } = {}): unknown {
  const base = prefix.replace(/\/$/, '')
  return (key: string, params: Values = {}, query: Values = {}) => {
    const space = key.indexOf(' ')
    const path = fillPath(key.slice(space + 1), params)
    const search = toPairs(query).join('&')
    return {
      url: (base && path === '/' ? base : base + path || '/') + (search && `?${search}`),
      method: key.slice(0, space).toLowerCase(),
    }
  }
}
