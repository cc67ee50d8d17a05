import { after, isThenable } from '../utils/async.js'
import { isPlainObject, setOwn } from '../utils/objects.js'
import { abandon } from './abandon.js'
import { evaluate, resolveLater } from './evaluate.js'
import { createLimiter } from './limiter.js'
import { refuseIfLost } from './lost.js'
import { applyNotes, listNote, type PropsMetadata } from './metadata.js'
import { enter, isOnTrail, OMIT, type Place, type ResolveOptions, type Run, step } from './place.js'
import { hasMethod, isPlainData } from './plain.js'
import { isProp, type Props } from './prop.js'
import { resolveWrapped } from './resolve-wrapped.js'
import { createSelection, resetsWithin } from './selection.js'

export interface Resolved {
  props: Props
  metadata: PropsMetadata
  hasBigInts: boolean
  /** Whether the scan met a date. If not, `encode` need not look for any. */
  hasDates: boolean
}

/**
 * Turns props into the data and metadata that a visit gets. Full and partial visits take the same path.
 * The input is never changed, plain data is never copied, and the result is a promise only if a prop was one.
 */
export function resolve(props: Props, options: ResolveOptions): Resolved | Promise<Resolved> {
  const { concurrency, partial } = options
  const selection = createSelection(partial)
  const limit = concurrency === undefined ? undefined : createLimiter(concurrency)
  const run: Run = { options, selection, limit, hasBigInts: false, hasDates: false }
  const place: Place = {
    run,
    key: '',
    path: '',
    share: selection.root,
    isItem: false,
    isLazy: true,
    within: undefined,
    notes: [],
    trail: undefined,
  }
  return after(resolveMembers(props, place), (resolved) => ({
    props: resolved as Props,
    metadata: applyNotes(place.notes, {}),
    hasBigInts: run.hasBigInts,
    hasDates: run.hasDates,
  }))
}

function resolveValue(value: unknown, place: Place): unknown {
  return isReady(value, place) ? value : resolveClosely(value, place)
}

/** Whether a value is plain data that the visit selects in full. For a member, `place` may be that of its object. */
function isReady(value: unknown, { share, run }: Place): boolean {
  return share === 'all' && isPlainData(value, run)
}

function resolveClosely(value: unknown, place: Place): unknown {
  if (isProp(value)) return resolveWrapped(value, place, resolveValue)
  if (place.share === 'none') return resolveUnselected(value, place)
  if (typeof value === 'bigint') {
    place.run.hasBigInts = true
    return place.run.options.bigint ? place.run.options.bigint(value) : value
  }
  if (typeof value !== 'function' && (typeof value !== 'object' || value === null)) return value

  const inside = enter(value, place)
  if (typeof value === 'function' || isThenable(value) || hasMethod(value, 'toInertiaProp')) {
    return resolveLater(evaluate(value, place), inside, resolveValue)
  }
  if (value instanceof Date) return value
  if (hasMethod(value, 'toJSON')) return resolveJson(value.toJSON(place.key), value, inside)
  // The client replaces an array as a whole, so a path into one selects all of it.
  if (Array.isArray(value)) return resolveMembers(value, { ...inside, share: 'all' })
  // For `only: ['user.name']` the client merges `user` by itself. For `reset: ['user.name']` it must be told to.
  if (place.share === 'some' && resetsWithin(place.path, place.run.options)) {
    place.notes.push(listNote('mergeProps', place.path))
  }
  if (isPlainObject(value)) return resolveMembers(value, inside)
  refuseIfLost(value, `The value at "${place.path}"`)
  return resolveMembers(value, { ...inside, isLazy: false })
}

/** Resolves what `toJSON` gave. As in JSON, that is data: its functions are not called. */
function resolveJson(json: unknown, owner: { toJSON: unknown }, place: Place): unknown {
  const inert: Place = { ...place, isLazy: false }
  // After `return this` or `return { ...this }`, the result has the same `toJSON`, which must not be called again.
  // Another model, or an `html` value, has a `toJSON` of its own, which must.
  const isAgain = hasMethod(json, 'toJSON') && (json.toJSON === owner.toJSON || isPlainObject(json))
  if (!isAgain) return resolveLater(json, inert, resolveValue)
  if (Array.isArray(json)) return resolveValue([...json], inert)
  if (!isPlainObject(json)) refuseIfLost(json, `The value at "${place.path}"`)
  return resolveValue({ ...json, toJSON: undefined }, inert)
}

function resolveMembers(source: object, place: Place): unknown {
  const isArray = Array.isArray(source)
  const members = source as Record<string, unknown>
  const result = (isArray ? [] : {}) as Record<string, unknown>
  const loading: Array<Promise<unknown>> = []
  let changed = false
  // Where all is selected, `isReady` has scanned the member already.
  const resolveMember = place.share === 'all' ? resolveClosely : resolveValue

  try {
    for (const key of Object.keys(source)) {
      const member = members[key]
      if (!place.isLazy && typeof member === 'function') {
        if (isArray) setOwn(result, key, null)
        continue
      }
      const resolved = isReady(member, place) ? member : resolveMember(member, step(place, key, isArray))
      changed ||= resolved !== member || resolved instanceof Promise
      if (resolved === OMIT) continue
      // Set now even if it is a promise, so that key order does not depend on timing.
      setOwn(result, key, resolved)
      if (!(resolved instanceof Promise)) continue
      loading.push(
        resolved.then((value) => (value === OMIT ? delete result[key] : setOwn(result, key, value))),
      )
    }
  } catch (error) {
    abandon([loading, source])
    throw error
  }
  if (loading.length > 0) return Promise.all(loading).then(() => result)
  return changed ? result : source
}

/** Searches an object that the visit did not select for props that are sent anyway, such as `always()` ones. */
function resolveUnselected(value: unknown, place: Place): unknown {
  if (!isPlainObject(value)) abandon(value)
  if (!isPlainObject(value) || isPlainData(value) || isOnTrail(value, place)) return OMIT
  return after(resolveMembers(value, enter(value, place)), (found) => {
    if (Object.keys(found as object).length === 0) return OMIT
    // Without this the client would replace the whole object with the few members that are sent.
    place.notes.push(listNote('mergeProps', place.path))
    return found
  })
}
