import { abandon } from './abandon.js'
import { propError } from './error.js'
import { type Evaluated, isProp, type Prop, type ScrollMetadata, wrap, type Wrapped } from './prop.js'

/** A function, or a prop that is wrapped already. */
type Lazy = (() => unknown) | Prop
type Paths = string | readonly string[]

export interface DeferOptions {
  /** Props of one group are loaded in one request. Default: `'default'`. */
  group?: string | undefined
  /** Log a failure and show `<Deferred>`'s rescue content, instead of failing the request. */
  rescue?: boolean | undefined
}

export interface DeepMergeOptions {
  /** The field that identifies an item, relative to the prop: `'id'`, `'data.id'`. */
  matchOn?: Paths | undefined
}

export interface MergeOptions extends DeepMergeOptions {
  /** Append to the prop itself (`true`, the default), or at sub-paths. */
  append?: true | Paths | undefined
  /** Prepend to the prop itself (`true`), or at sub-paths. */
  prepend?: true | Paths | undefined
}

export interface OnceOptions {
  /** The name under which the client keeps the value. Default: the prop's path. */
  key?: string | undefined
  /** Send the value even if the client holds it. */
  fresh?: boolean | undefined
  /** Seconds after which the client asks for the value again. */
  expiresIn?: number | undefined
  /** The time after which the client asks for the value again. */
  expiresAt?: Date | undefined
}

export interface ScrollOptions<Value> extends DeepMergeOptions {
  /** Reads the current, previous and next page from the prop's value. */
  metadata: (value: Value) => ScrollMetadata
  /** The path of the list within the value, or `''` if the value is the list. Default: `'data'`. */
  wrapper?: string | undefined
  /** The query parameter that names the page. Default: `'page'`. */
  pageName?: string | undefined
}

/** Sends a prop on every visit, even on a partial reload that does not ask for it. */
export function always<Source>(value: Source): Wrapped<Source> {
  return wrap(value, { timing: { name: 'always' } })
}

/** Leaves a prop out until a partial reload asks for it. */
export function optional<Source extends Lazy>(load: Source): Wrapped<Source, true> {
  return wrap<Source, true>(requireLazy('optional', load), { timing: { name: 'optional' } })
}

/**
 * Leaves a prop out of the page, and has the client load it right after.
 * @example
 * render('Dashboard', { revenue: defer(() => reports.revenue(), { group: 'figures' }) })
 */
export function defer<Source extends Lazy>(load: Source, options: DeferOptions = {}): Wrapped<Source, true> {
  const { group = 'default', rescue = false } = options
  return wrap<Source, true>(requireLazy('defer', load), { timing: { name: 'defer', group, rescue } })
}

/**
 * Has a partial reload add to the value that the client holds, instead of replacing it.
 * @example
 * merge(() => feed.latest(), { prepend: true, matchOn: 'id' })
 */
export function merge<Source>(value: Source, options: MergeOptions = {}): Wrapped<Source> {
  const prepend = toPaths(options.prepend)
  const append = toPaths(options.append ?? (prepend.length === 0 ? true : undefined))
  const targets = [...append, ...prepend]
  if (new Set(targets).size < targets.length || (targets.includes('') && targets.length > 1)) {
    throw propError(
      'INERTIA_PROP_CONFLICT',
      'merge() was asked to merge the same data twice. Give append and prepend different sub-paths, or use one of them.',
    )
  }
  const matchOn = matchPaths('merge', options.matchOn, targets)
  return wrap(value, { merging: { name: 'merge', append, prepend, matchOn } })
}

/** Like `merge`, through every level: objects are merged and arrays are appended to. */
export function deepMerge<Source>(value: Source, options: DeepMergeOptions = {}): Wrapped<Source> {
  return wrap(value, { merging: { name: 'deepMerge', matchOn: toPaths(options.matchOn) } })
}

/**
 * Sends a prop one time. The client keeps it across the pages that include it.
 * @example
 * once(() => countries.all(), { expiresIn: 3600 })
 */
export function once<Source extends Lazy>(load: Source, options: OnceOptions = {}): Wrapped<Source> {
  const { key, fresh = false, expiresIn, expiresAt } = options
  if (expiresIn !== undefined && expiresAt !== undefined) {
    throw propError(
      'INERTIA_PROP_CONFLICT',
      'once() takes expiresIn or expiresAt, not both. Remove one of them.',
    )
  }
  if (!Number.isFinite(expiresIn ?? expiresAt?.getTime() ?? 0)) {
    throw propError(
      'INERTIA_PROP_OPTION',
      'once() needs a number of seconds in expiresIn, or a valid Date in expiresAt.',
    )
  }
  if (
    key !== undefined &&
    !/^[\x21-\x2b\x2d-\x7e](?:[\x20-\x2b\x2d-\x7e]*[\x21-\x2b\x2d-\x7e])?$/.test(key)
  ) {
    throw propError(
      'INERTIA_PROP_OPTION',
      `The once() key ${JSON.stringify(key)} cannot travel in a comma-separated header. Use printable ASCII without commas.`,
    )
  }
  return wrap(requireLazy('once', load), { keeping: { name: 'once', key, fresh, expiresIn, expiresAt } })
}

/**
 * Feeds `<InfiniteScroll>`.
 * @example
 * scroll(() => posts.page(message.page), {
 *   metadata: ({ page, last }) => ({
 *     currentPage: page,
 *     previousPage: page > 1 ? page - 1 : null,
 *     nextPage: page < last ? page + 1 : null,
 *   }),
 * })
 */
export function scroll<Source>(value: Source, options: ScrollOptions<Evaluated<Source>>): Wrapped<Source> {
  if (typeof options?.metadata !== 'function') {
    throw propError(
      'INERTIA_PROP_OPTION',
      'scroll() needs a metadata function that returns { currentPage, previousPage, nextPage }.',
    )
  }
  const { metadata, wrapper = 'data', pageName = 'page' } = options
  const matchOn = matchPaths('scroll', options.matchOn, [wrapper])
  return wrap(value, { merging: { name: 'scroll', metadata, wrapper, pageName, matchOn } })
}

/** Returns `load` if it is a function or a wrapper. It throws for `defer(query())`, where the query has already run. */
export function requireLazy<Source>(wrapper: string, load: Source): Source {
  if (typeof load === 'function' || isProp(load)) return load
  abandon(load)
  throw propError(
    'INERTIA_PROP_NOT_LAZY',
    `${wrapper}() needs a function, so that the work is done only when the prop is sent: ${wrapper}(() => value).`,
  )
}

function toPaths(paths: true | Paths | undefined): string[] {
  if (paths === true) return ['']
  return typeof paths === 'string' ? [paths] : [...(paths ?? [])]
}

/**
 * The client ignores a `matchOn` path that is not a field of a merged list. With a list at `data`, `id` is completed to
 * `data.id`, and `other.id` throws.
 */
function matchPaths(wrapper: string, matchOn: Paths | undefined, lists: string[]): string[] {
  return toPaths(matchOn).flatMap((path) => {
    const list = path.slice(0, Math.max(path.lastIndexOf('.'), 0))
    if (lists.includes(list)) return path
    if (list === '') return lists.map((merged) => `${merged}.${path}`)
    throw propError(
      'INERTIA_PROP_OPTION',
      `${wrapper}() cannot match on "${path}", because it merges no list at "${list}". Name a field of the merged items.`,
    )
  })
}
