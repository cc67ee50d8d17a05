import { isPlainObject } from '../utils/objects.js'

/** Data nested deeper than this is left to the resolver, which can tell depth from a cycle. */
export const SCAN_DEPTH = 32

/**
 * Whether a value can go to `JSON.stringify` unchanged. Nearly all props can, and the resolver does no more work on
 * them. `false` only means that the resolver has to walk the value. A date sets `found.hasDates`.
 */
export function isPlainData(value: unknown, found?: { hasDates: boolean }, depth = 0): boolean {
  if (typeof value !== 'object') return typeof value !== 'function' && typeof value !== 'bigint'
  if (value === null) return true
  if (depth > SCAN_DEPTH) return false
  const type: unknown = value.constructor
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      if (!isPlainData(value[index], found, depth + 1)) return false
    }
    return type === Array
  }
  if (type === Date) {
    if (found) found.hasDates = true
    return true
  }
  if (type !== Object && type !== undefined) return false
  let isEmpty = true
  for (const key in value) {
    // JSON leaves inherited fields out, so the resolver must see whether that loses the object's content.
    if (!Object.prototype.hasOwnProperty.call(value, key)) return false
    isEmpty = false
    const member = (value as Record<string, unknown>)[key]
    if (typeof member === 'string' || typeof member === 'number' || typeof member === 'boolean') continue
    if (!isPlainData(member, found, depth + 1)) return false
  }
  // The constructor is quicker to read than the prototype, but an iterator's is Object too.
  return !isEmpty || isPlainObject(value)
}

export function hasMethod<Name extends string>(
  value: unknown,
  name: Name,
): value is Record<Name, (argument: unknown) => unknown> {
  return typeof (value as Record<string, unknown> | null | undefined)?.[name] === 'function'
}
