import type { MaybePromise } from '../utils/async.js'
import type { Limiter } from './limiter.js'
import { propError } from './error.js'
import type { Notes } from './metadata.js'
import type { Caching } from './prop.js'
import { joinPath, type PropsRequest, type Selection, type Share } from './selection.js'

/** A value that is resolved in full. */
export interface Loaded {
  value: unknown
  hasBigInts: boolean
}

/** What live and cached props need from the app. */
export interface PropTopics {
  /**
   * The name of the channel on which the browser listens to a topic. `isSent` says that the page has the prop's value.
   */
  channel(topic: string, isSent: boolean): string
  /**
   * The value from the cache, or from `load`. If the visit selects all of it (`isWhole`), the value may be a
   * placeholder string, which `page/kept-text.ts` replaces with the cached JSON.
   */
  cached(caching: Caching, isWhole: boolean, load: () => MaybePromise<Loaded>): MaybePromise<Loaded>
}

export interface ResolveOptions extends PropsRequest {
  /** How many prop functions may be running at a time. */
  concurrency?: number | undefined
  /** What a bigint is sent as. Default: the bigint itself. */
  bigint?: ((value: bigint) => unknown) | undefined
  /** Given to `toInertiaProp`, along with the key. */
  context?: object | undefined
  /** Told of each failure that `rescue` hides from the visitor. */
  onRescue?: ((error: unknown, path: string) => void) | undefined
  /** Runs each prop function, while something is tracing. */
  trace?: ((path: string, task: () => unknown) => unknown) | undefined
  /** Without it, nothing is live or cached. */
  topics?: PropTopics | undefined
}

/** What all the props of one visit share. */
export interface Run {
  options: ResolveOptions
  selection: Selection
  limit: Limiter | undefined
  hasBigInts: boolean
  hasDates: boolean
}

/** The position of a value in the tree of props. */
export interface Place {
  run: Run
  key: string
  path: string
  share: Share
  /** Whether the value is an item of an array. */
  isItem: boolean
  /** Whether a function here is a lazy prop. Within a class instance it is a method or a callback. */
  isLazy: boolean
  /** The nearest enclosing wrapper that forbids others inside it, as `live()` forbids `merge()`. */
  within: 'cached' | 'live' | 'merged' | undefined
  notes: Notes
  /** The objects and functions that led here. Meeting one again is a cycle. */
  trail: Trail | undefined
}

/** Turns the value at a place into data, `OMIT`, or a promise of either. */
export type Resolver = (value: unknown, place: Place) => unknown

/** The result for a value that is left out. */
export const OMIT: unique symbol = Symbol('omit')

interface Trail {
  value: unknown
  previous: Trail | undefined
}

export function step(place: Place, key: string, isItem: boolean): Place {
  const { run, isLazy, within, notes, trail } = place
  const path = joinPath(place.path, key)
  return {
    run,
    key,
    path,
    share: run.selection.narrow(place.share, path),
    isItem,
    isLazy,
    within,
    notes,
    trail,
  }
}

export function shareAt(subPath: string, place: Place): Share {
  return subPath === ''
    ? place.share
    : subPath.split('.').reduce((at, key) => step(at, key, false), place).share
}

export function enter(value: unknown, place: Place): Place {
  if (isOnTrail(value, place)) {
    throw propError(
      'INERTIA_PROP_CYCLE',
      `The value at "${place.path}" contains itself, so it cannot be sent as JSON. Send a copy without the cycle.`,
    )
  }
  return { ...place, trail: { value, previous: place.trail } }
}

export function isOnTrail(value: unknown, place: Place): boolean {
  for (let trail = place.trail; trail; trail = trail.previous) {
    if (trail.value === value) return true
  }
  return false
}
