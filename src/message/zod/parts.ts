import type { $ZodType } from 'zod/v4/core'
import { isPlainObject } from '../../utils/objects.js'
import { own } from '../parse/tree.js'
import { defOf, innerOf, isPreprocess, perSchema } from './schema.js'

/** One field or item of a value, with the schema that checks it. */
export interface Part {
  key: string | number
  schema: $ZodType
  value: unknown
}

/** The schema that an object, record, array or tuple has for a key. */
export function schemaAt(container: $ZodType, key: string | number): $ZodType | undefined {
  const def = defOf(container)
  if (def.type === 'array') return def.element
  if (def.type === 'tuple') return def.items[Number(key)] ?? def.rest ?? undefined
  if (def.type === 'record') return def.valueType
  if (def.type !== 'object') return undefined
  if (Object.hasOwn(def.shape, key)) return def.shape[key]
  return def.catchall && defOf(def.catchall).type !== 'never' ? def.catchall : undefined
}

/** Splits an object, record, array or tuple. `undefined` for another schema, or a value of the wrong kind. */
export function partsOf(container: $ZodType, whole: unknown): Part[] | undefined {
  const keys = keysOf(container, whole)
  if (!keys) return undefined
  const parts: Part[] = []
  for (const key of keys) {
    const schema = schemaAt(container, key)
    const value = own(whole as unknown[], String(key))
    // `exactOptional` refuses `undefined`, and counts on its parent to pass over it when it is missing.
    if (schema && (value !== undefined || !schema._zod.traits.has('$ZodExactOptional')))
      parts.push({ key, schema, value })
  }
  return parts
}

function keysOf(container: $ZodType, value: unknown): Array<string | number> | undefined {
  const def = defOf(container)
  if (Array.isArray(value)) {
    if (def.type === 'array') return [...value.keys()]
    if (def.type !== 'tuple' || (!def.rest && value.length > def.items.length)) return undefined
    return [...(value.length > def.items.length ? value : def.items).keys()]
  }
  if (!isPlainObject(value)) return undefined
  if (def.type === 'record') return Object.keys(value)
  if (def.type !== 'object') return undefined
  const others = def.catchall ? Object.keys(value).filter((key) => !Object.hasOwn(def.shape, key)) : []
  return Object.keys(def.shape).concat(others)
}

/** The schemas that first look at a group of fields, under any wrappers, unions and intersections. */
export function groupsOf(schema: $ZodType, seen = new Set<$ZodType>()): $ZodType[] {
  if (seen.has(schema)) return []
  seen.add(schema)
  const def = defOf(schema)
  if (def.type === 'union') return def.options.flatMap((option) => groupsOf(option, seen))
  if (def.type === 'intersection') return [def.left, def.right].flatMap((side) => groupsOf(side, seen))
  const inner = def.type === 'pipe' && isPreprocess(def) ? def.out : innerOf(schema)
  return inner ? groupsOf(inner, seen) : [schema]
}

/** The schemas that may get a top-level field. A union or an intersection can have several. */
export function fieldSchemas(schema: $ZodType, key: string): $ZodType[] {
  return groupsOf(schema).flatMap((group) => schemaAt(group, key) ?? [])
}

/** The top-level keys that a schema names, and whether it takes others too. */
export const declaredKeys: (schema: $ZodType) => { keys: Set<string>; open: boolean } = perSchema(
  (schema) => {
    const defs = groupsOf(schema).map(defOf)
    return {
      keys: new Set(defs.flatMap((def) => (def.type === 'object' ? Object.keys(def.shape) : []))),
      open: defs.some((def) =>
        def.type === 'object'
          ? def.catchall !== undefined && defOf(def.catchall).type !== 'never'
          : ['record', 'map', 'any', 'unknown', 'custom'].includes(def.type),
      ),
    }
  },
)
