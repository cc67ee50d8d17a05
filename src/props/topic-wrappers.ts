import { propError } from './error.js'
import { isProp, type Prop, wrap, type Wrapped } from './prop.js'
import { requireLazy } from './wrappers.js'

/** One topic or several. A topic is a string that names some data, such as `contacts` or `team:7`. */
export type Topics = string | readonly string[]

export interface LiveOptions {
  /** The topics whose change reloads the prop. Around a cached prop it defaults to that prop's topics. */
  on?: Topics | undefined
  /** The least time between two reloads of the prop, in milliseconds. Default: 1000. */
  throttle?: number | undefined
}

export interface CachedOptions {
  /** Everyone who uses this key gets the same value, so it must name all that the value depends on. */
  key: string | ReadonlyArray<string | number>
  /** Seconds for which the value is kept. */
  ttl: number
  /** The topics whose change drops the value. */
  on?: Topics | undefined
}

/**
 * Has open pages reload a prop when one of its topics changes. The frontend must call `startLive(router)`.
 * @example
 * render('Dashboard', { newest: live(() => contacts.newest(), { on: 'contacts' }) })
 */
export function live<Source>(value: Source, options: LiveOptions = {}): Wrapped<Source> {
  const { on = isProp(value) ? value['~prop'].traits.caching?.topics : undefined, throttle } = options
  const topics = listTopics(on ?? [], 'The option on of live()')
  if (topics.length === 0) {
    throw optionMistake("live() needs a topic to listen to: live(value, { on: 'contacts' }).")
  }
  if (throttle !== undefined && !(Number.isFinite(throttle) && throttle >= 0)) {
    throw optionMistake('The throttle of live() must be a number of milliseconds, 0 or more.')
  }
  return wrap(value, { listening: { name: 'live', topics, throttle } })
}

/**
 * Keeps a prop's JSON in this process, for everyone who uses the same key.
 * @example
 * cached(() => reports.totals(team), { key: ['totals', team.id], ttl: 300, on: 'contacts' })
 */
export function cached<Source extends (() => unknown) | Prop>(
  load: Source,
  options: CachedOptions,
): Wrapped<Source> {
  const source = requireLazy('cached', load)
  const { key, ttl, on = [] } = options ?? {}
  const parts: readonly unknown[] = Array.isArray(key) ? key : [key]
  // With an id that is undefined by mistake, `['inbox', user.id]` would give every user one inbox.
  const isPart = (part: unknown): boolean => typeof part === 'string' || Number.isFinite(part)
  if (key === '' || parts.length === 0 || !Array.from(parts).every(isPart)) {
    throw optionMistake(
      "cached() needs a key that is a string, or a list of strings and numbers: { key: ['totals', team.id] }.",
    )
  }
  if (typeof ttl !== 'number' || !(ttl > 0)) {
    throw optionMistake('cached() needs a ttl: the number of seconds to keep the value, more than 0.')
  }
  const topics = listTopics(on, 'The option on of cached()')
  return wrap(source, { caching: { name: 'cached', key: JSON.stringify(parts), ttl, topics } })
}

/** Checks topics and removes duplicates. `subject` begins the error message: `The option on of live()`. */
export function listTopics(given: Topics, subject: string): string[] {
  const topics = Array.isArray(given) ? [...new Set<unknown>(given)] : [given]
  if (topics.every((topic): topic is string => typeof topic === 'string' && topic !== '')) return topics
  throw optionMistake(
    `${subject} takes a topic or a list of topics, and a topic is a string that is not empty.`,
  )
}

function optionMistake(message: string): Error {
  return propError('INERTIA_PROP_OPTION', message)
}
