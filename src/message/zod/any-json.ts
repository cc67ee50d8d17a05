import type { $ZodType } from 'zod/v4/core'
import { type Budget, STEPS, stepsForKeys } from '../budget.js'
import { put } from '../parse/sparse.js'
import { isBranch, type Tree } from '../parse/tree.js'
import { isCoercing } from './coercing.js'
import { wrapParse } from './copy.js'
import { defOf, hasChecks, innerOf } from './schema.js'

const SCALARS = ['string', 'number', 'boolean', 'null']

/** Whether a schema is the union within `z.json()`. It accepts every value as it was sent, so no option needs trying. */
export function isAnyJson(union: $ZodType): boolean {
  const isItself = (schema: $ZodType): boolean =>
    defOf(schema).type === 'lazy' && !hasChecks(schema) && innerOf(schema) === union
  const isAny = (schema: $ZodType): boolean => {
    const def = defOf(schema)
    if (hasChecks(schema) || isCoercing(def)) return false
    if (def.type === 'array') return isItself(def.element)
    if (def.type === 'record')
      return isItself(def.valueType) && defOf(def.keyType).type === 'string' && isAny(def.keyType)
    return SCALARS.includes(def.type)
  }
  const def = defOf(union)
  const options = def.type === 'union' && !hasChecks(union) ? def.options : []
  return new Set(options.map((option) => defOf(option).type)).size === 6 && options.every(isAny)
}

/** Makes the copy of `z.json()` check a value in one walk. zod would run a union on each value within it. */
export function checkJsonInOneWalk(copy: $ZodType): void {
  wrapParse(copy, (parse) => (outcome, context) => {
    const json = context.reading && copyJson(outcome.value, context.reading.budget, 0)
    if (json === undefined) return parse(outcome, context)
    outcome.value = json
    return outcome
  })
}

/** A deeper value may be a cycle, which zod can handle. */
const MAX_DEPTH = 64

/** A copy, as zod gives, or `undefined` for a value that is left to zod. */
function copyJson(value: unknown, budget: Budget, depth: number): unknown {
  if (typeof value === 'string' || typeof value === 'boolean') return value
  if (!isBranch(value)) return value === null || Number.isFinite(value) ? value : undefined
  const isList = Array.isArray(value)
  const steps = STEPS.schema + (isList ? value.length * STEPS.value : stepsForKeys(value))
  if (depth === MAX_DEPTH || !budget.allows(steps)) return undefined
  const copy = isList ? [] : {}
  for (const key of isList ? value.keys() : Object.keys(value)) {
    const member = key === '__proto__' ? undefined : copyJson((value as Tree)[key], budget, depth + 1)
    if (member === undefined) return undefined
    if (typeof key === 'number') (copy as unknown[]).push(member)
    else put(copy, key, member)
  }
  return copy
}
