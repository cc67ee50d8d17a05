import type { Page } from '../endpoint/template.js'
import { encode } from '../props/encode.js'
import type { Loaded } from '../props/place.js'
import type { Kept } from '../topics/cache.js'
import { inertiaError } from '../utils/errors.js'
import { isPlainObject } from '../utils/objects.js'
import { type BigInts, refuseFalseMarkers, reviveMarkers } from './wire.js'

// A cached value is JSON text. While the page is resolved and encoded, a short string holds its place.

export function toKept(
  { value, hasBigInts }: Loaded,
  bigints: BigInts,
  stringify: (value: unknown) => string,
): Kept {
  const hasMarkers = hasBigInts && bigints === 'bigint'
  if (hasMarkers) refuseFalseMarkers(value, '')
  const text = value === undefined ? undefined : encode(value, true, stringify)
  return { text, hasBigInts: hasMarkers, hasFalseMarker: !hasMarkers && text?.includes('"$bigint"') === true }
}

export function parseKept({ text, hasBigInts }: Kept): unknown {
  if (text === undefined) return undefined
  return hasBigInts ? reviveMarkers(text, BigInt) : JSON.parse(text)
}

/**
 * Splits a page's JSON at each placeholder, and puts the cached text there as a piece of its own, without copying it.
 * `page.props` gets the cached values too, parsed only when they are read.
 */
export function fillPlaceholders(page: Page, json: string, placeholders: Map<string, Kept>): string[] {
  const { props } = page
  // Each prop is lazy by itself, so that a template which reads `page.props.title` parses no other cached value.
  defineLazily(page, 'props', () => {
    const filled = {}
    for (const [key, value] of Object.entries(props)) {
      defineLazily(filled, key, () => withValues(value, placeholders))
    }
    return filled
  })
  if (page.preserveBigIntegers) {
    const suspects = new Map([...placeholders].filter(([, kept]) => kept.hasFalseMarker))
    if (suspects.size > 0) refuseFalseMarkers(withValues(props, suspects), '')
  }

  const unused = new Map(placeholders)
  const pieces = json.split(/"(cached:[\da-f-]{36})"/).map((piece, index) => {
    if (index % 2 === 0) return piece
    unused.delete(piece)
    return placeholders.get(piece)?.text ?? `"${piece}"`
  })
  // An unused placeholder is an error only if it is still in the props. A rescued prop may have taken its own away.
  if (unused.size === 0 || withValues(props, unused) === props) return pieces
  throw inertiaError(
    'INERTIA_PROP_CONFLICT',
    `The page ${page.component} has a cached() prop, but the option stringify changed or dropped the string that holds its place. Have stringify leave strings as they are.`,
  )
}

/** A property whose value is computed when it is first read, and which is an ordinary one from then on. */
function defineLazily(target: object, key: string, compute: () => unknown): void {
  const set = (value: unknown): unknown => {
    Object.defineProperty(target, key, { value, writable: true })
    return value
  }
  Object.defineProperty(target, key, { get: () => set(compute()), set, enumerable: true, configurable: true })
}

/** Replaces each placeholder with its parsed value. A value without placeholders is returned as it is, not copied. */
function withValues(value: unknown, placeholders: Map<string, Kept>): unknown {
  if (typeof value === 'string') {
    const text = placeholders.get(value)?.text
    return text === undefined ? value : JSON.parse(text)
  }
  if (!Array.isArray(value) && !isPlainObject(value)) return value
  const entries = Object.entries(value).map(
    ([key, member]) => [key, withValues(member, placeholders)] as const,
  )
  if (entries.every(([key, member]) => Object.is(member, Reflect.get(value, key)))) return value
  return Array.isArray(value) ? entries.map(([, member]) => member) : Object.fromEntries(entries)
}
