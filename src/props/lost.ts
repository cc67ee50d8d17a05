import * as types from 'node:util/types'
import { propError } from './error.js'

/** Whether JSON would drop what an object holds. It is asked only of objects that are not plain and have no `toJSON`. */
export function isLostInJson(value: object): boolean {
  // Most instances have no tag, which spares them the slower checks.
  if (Object.prototype.toString.call(value) !== '[object Object]') {
    if (isBuiltInContainer(value)) return true
    if (types.isTypedArray(value) || types.isBoxedPrimitive(value)) return false
  }
  for (const key in value) {
    if (Object.hasOwn(value, key) && typeof (value as Record<string, unknown>)[key] !== 'function')
      return false
  }
  return hasHiddenContent(value)
}

/**
 * Throws for an object whose content JSON would drop, such as a Map. `subject` begins the message:
 * `The value at "user.tags"`.
 */
export function refuseIfLost(value: object, subject: string): void {
  if (!isLostInJson(value)) return
  const type = value.constructor?.name || Object.prototype.toString.call(value).slice(8, -1)
  throw propError(
    'INERTIA_PROP_NOT_JSON',
    `${subject} is of type ${type}, whose content JSON would leave out. Convert it to an array, a plain object or a string, or give its class a toJSON method.`,
  )
}

/** A subclass of one of these loses its content even if it adds fields of its own. */
function isBuiltInContainer(value: object): boolean {
  return (
    types.isMap(value) ||
    types.isSet(value) ||
    types.isWeakMap(value) ||
    types.isWeakSet(value) ||
    types.isNativeError(value) ||
    types.isRegExp(value) ||
    types.isAnyArrayBuffer(value) ||
    value instanceof Error ||
    value instanceof Blob ||
    value instanceof URLSearchParams
  )
}

/**
 * Whether an object with no enumerable data holds some elsewhere, as in getters or private fields. `new Filters()` may
 * simply be empty.
 */
function hasHiddenContent(value: object): boolean {
  if (Reflect.ownKeys(value).length > 0) return true
  let prototype: object = Object.getPrototypeOf(value)
  // The last prototype is that of Object.
  for (; Object.getPrototypeOf(prototype) !== null; prototype = Object.getPrototypeOf(prototype)) {
    for (const key of Reflect.ownKeys(prototype)) {
      if (revealsContent(key, Object.getOwnPropertyDescriptor(prototype, key)?.value)) return true
    }
  }
  return false
}

const CONVERSIONS = new Set<PropertyKey>([
  'toString',
  'valueOf',
  Symbol.toPrimitive,
  Symbol.iterator,
  Symbol.asyncIterator,
])

/**
 * Matches the source of a class with private fields (`#id`, or a compiler's helpers for them), or of a native class.
 * Reflection shows neither kind of state.
 */
const PRIVATE_STATE = /this\.#|[{;\n]\s*#[\p{L}_$]|__private|classPrivateField|\[native code\]/u

/** Whether a member of a prototype shows that its instances hold something. A getter has no `member`. */
function revealsContent(key: PropertyKey, member: unknown): boolean {
  if (key === Symbol.toStringTag) return false
  if (typeof member !== 'function' || CONVERSIONS.has(key)) return true
  return key === 'constructor' && PRIVATE_STATE.test(Function.prototype.toString.call(member))
}
