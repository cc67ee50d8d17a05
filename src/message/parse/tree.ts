import { isPlainObject } from '../../utils/objects.js'

/** The fields of a request, nested but not yet coerced. */
export type Tree = Record<string, unknown>

export type Branch = Tree | unknown[]

/** Holds the place of a file input with nothing chosen, until `closeGaps` takes it out. */
export const NO_FILE = Symbol('no file')

/** Brands the array of a repeated name. It is not enumerable, because `z.any()` hands the array to the app. */
const REPEATED = Symbol('repeated')

/** Whether an array came from one name sent several times, rather than from `name[]`. */
export function isRepeated(value: unknown): value is unknown[] {
  return Array.isArray(value) && REPEATED in value
}

/** Of a name that was sent several times, the last value counts. */
export function lastOf(value: unknown): unknown {
  return isRepeated(value) ? value.at(-1) : value
}

export function isBranch(value: unknown): value is Branch {
  return Array.isArray(value) || isPlainObject(value)
}

/** A quick test that most names fail: whether the first character is no later than `9`. */
export function mayBeIndex(key: string): boolean {
  return key.charCodeAt(0) <= 57
}

export function isIndex(key: string): boolean {
  return mayBeIndex(key) && /^(?:0|[1-9]\d{0,14})$/.test(key)
}

export function own(branch: Branch, key: string): unknown {
  return Object.hasOwn(branch, key) ? (branch as Tree)[key] : undefined
}

export function repeat(first: unknown, second: unknown): unknown[] {
  return Object.defineProperty([first, second], REPEATED, { value: true })
}

/** Keys that would lead a careless merge in the app to a prototype. */
export function isPrototypeKey(key: string | null, parent: string | null | undefined): boolean {
  return key === '__proto__' || (key === 'prototype' && parent === 'constructor')
}
