import { isPromise } from 'node:util/types'
import { isPlainObject } from '../utils/objects.js'
import { hasMethod, isPlainData } from './plain.js'
import { isProp } from './prop.js'

/**
 * Adds a rejection handler to each promise in a value that may never be awaited, so that its failure is not an
 * unhandled rejection. Promises within a promise's result get one too. It starts no work: it calls no function, and no
 * `then` of a query builder.
 */
export function abandon(value: unknown, seen?: Set<unknown>): void {
  if (typeof value !== 'object' || isPlainData(value)) return
  const visited = seen ?? new Set()
  const waiting: unknown[] = [value]
  for (const each of waiting) {
    if (typeof each !== 'object' || each === null || visited.has(each)) continue
    visited.add(each)
    if (isPromise(each)) each.then((result) => abandon(result, visited)).catch(() => {})
    else for (const member of membersOf(each)) if (!isPlainData(member)) waiting.push(member)
  }
}

function membersOf(value: object): Iterable<unknown> {
  if (isProp(value)) return [value['~prop'].source]
  if (Array.isArray(value)) return value
  if (isPlainObject(value) && !isOpaque(value)) return Object.values(value)
  if (value instanceof Map || value instanceof Set) return value.values()
  if (ArrayBuffer.isView(value)) return []
  // Read by descriptor, because a model's getter may start a query.
  const fields = Object.values(Object.getOwnPropertyDescriptors(value)).map((field): unknown => field.value)
  return isOpaque(value) ? fields.filter(isPromise) : fields
}

/** The fields of a model or a query builder can lead to a whole database client, so they are not followed. */
function isOpaque(value: object): boolean {
  return hasMethod(value, 'toJSON') || hasMethod(value, 'toInertiaProp') || hasMethod(value, 'then')
}
