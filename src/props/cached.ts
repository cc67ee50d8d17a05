import { after, type MaybePromise } from '../utils/async.js'
import { propError } from './error.js'
import type { Loaded, Place, Run } from './place.js'
import type { Caching } from './prop.js'

/**
 * Replaces the request for `toInertiaProp` inside `cached()`, and throws when it is read. A value made from the request
 * would show one user's data to all who share the key.
 */
const NO_REQUEST = new Proxy(
  {},
  {
    get(): never {
      throw propError(
        'INERTIA_PROP_CONFLICT',
        'toInertiaProp read the request inside cached(), whose value other requests get too. Build the value in the function of cached(), and put what it depends on in the key.',
      )
    },
  },
)

/**
 * The value of a cached prop, ready for the resolver. `resolveWhole` calls the prop's function and resolves all that
 * it gives, whatever part this visit selects. Without a cache, as in `resolveProps`, that happens every time.
 */
export function loadCached(caching: Caching, place: Place, resolveWhole: (place: Place) => unknown): unknown {
  const { run } = place
  const load = (): MaybePromise<Loaded> => {
    const context = { ...run.options.context, request: NO_REQUEST }
    const own: Run = { ...run, options: { ...run.options, context }, hasBigInts: false }
    const whole: Place = { ...place, run: own, share: 'all', notes: [], within: 'cached' }
    return after(resolveWhole(whole), (value) => ({ value, hasBigInts: own.hasBigInts }))
  }
  const loaded = run.options.topics?.cached(caching, place.share === 'all', load) ?? load()
  return after(loaded, ({ value, hasBigInts }) => {
    run.hasBigInts ||= hasBigInts
    return value
  })
}
