import { isDeepStrictEqual } from 'node:util'
import type { $ZodType } from 'zod/v4/core'
import { defOf } from '../message/zod/schema.js'
import type { JsonSchema } from './json-schema.js'

/**
 * The keywords to override where zod's JSON Schema differs from what is sent: `z.date()` travels as a string. A keyword
 * set to `undefined` is removed.
 */
export function wireForm(
  schema: $ZodType,
  json: JsonSchema,
  convert: (member: $ZodType) => JsonSchema,
): JsonSchema | undefined {
  const def = defOf(schema)
  switch (def.type) {
    case 'date':
      return { type: 'string', format: 'date-time' }
    case 'number':
      // Every z.int() has these bounds, and Swagger UI would show -9007199254740991 as its example.
      return {
        ...(json['minimum'] === Number.MIN_SAFE_INTEGER && { minimum: undefined }),
        ...(json['maximum'] === Number.MAX_SAFE_INTEGER && { maximum: undefined }),
      }
    case 'bigint':
      return { type: 'string', pattern: '^-?\\d+$' }
    case 'set':
      return { type: 'array', uniqueItems: true, items: convert(def.valueType) }
    case 'map':
      return { type: 'object', additionalProperties: convert(def.valueType) }
    case 'literal':
      if (!def.values.every((value) => typeof value === 'bigint')) return undefined
      return { type: 'string', const: undefined, enum: def.values.map(String) }
    case 'object':
      // zod gives an output object `additionalProperties: false`, and no value could then fit both sides of `a.and(b)`.
      return def.catchall ? undefined : { additionalProperties: undefined }
    case 'default':
    case 'prefault':
      return defaultOnWire(() => def.defaultValue)
    default:
      return undefined
  }
}

function defaultOnWire(read: () => unknown): JsonSchema | undefined {
  const [value, again] = [read(), read()]
  // A function such as `randomUUID` or `() => new Date()` has no one value that a client could send in its place.
  if (value instanceof Date ? value !== again : !isDeepStrictEqual(value, again))
    return { default: undefined }
  if (value instanceof Set) return { default: [...value] }
  if (value instanceof Map) return { default: Object.fromEntries(value) }
  return undefined
}

/**
 * Runs a synchronous task during which `JSON.stringify` writes a bigint as its digits. zod passes defaults and examples
 * through that function, with no way to give it a replacer, so one `.default(5n)` would fail the whole document.
 */
export function withBigIntsAsDigits<Result>(task: () => Result): Result {
  const prototype: object = BigInt.prototype
  const before = Object.getOwnPropertyDescriptor(prototype, 'toJSON')
  function toJSON(this: bigint): string {
    return String(this)
  }
  Reflect.defineProperty(prototype, 'toJSON', { value: toJSON, configurable: true })
  try {
    return task()
  } finally {
    if (before) Reflect.defineProperty(prototype, 'toJSON', before)
    else Reflect.deleteProperty(prototype, 'toJSON')
  }
}
