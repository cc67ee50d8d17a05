import type { $ZodType } from 'zod/v4/core'
import { type Budget, STEPS } from '../budget.js'
import { isBranch } from '../parse/tree.js'
import { wrapParse } from './copy.js'
import { defOf, hasChecks, innerOf } from './schema.js'

const SCALARS = ['string', 'number', 'boolean', 'null']

/** Whether a union is that of `z.json()`. It accepts every value as it was sent, so no option needs trying. */
export function isAnyJson(union: $ZodType, options: readonly $ZodType[]): boolean {
  const isItself = (schema: $ZodType): boolean => defOf(schema).type === 'lazy' && innerOf(schema) === union
  const isAny = (schema: $ZodType): boolean => {
    const def = defOf(schema)
    if (hasChecks(schema)) return false
    if (def.type === 'array') return isItself(def.element)
    if (def.type === 'record')
      return isItself(def.valueType) && defOf(def.keyType).type === 'string' && isAny(def.keyType)
    return SCALARS.includes(def.type)
  }
  return new Set(options.map((option) => defOf(option).type)).size === 6 && options.every(isAny)
}

/** Makes the copy of `z.json()` pass JSON as it is. zod would try six options on each value within, and copy it. */
export function passJson(copy: $ZodType): void {
  wrapParse(copy, (parse) => (outcome, context) => {
    const budget = context.reading?.budget
    return budget && isJson(outcome.value, budget, 0) ? outcome : parse(outcome, context)
  })
}

/** Deeper values are left to zod, which can handle a cycle. */
const MAX_DEPTH = 64

function isJson(value: unknown, budget: Budget, depth: number): boolean {
  if (typeof value === 'string' || typeof value === 'boolean') return true
  if (!isBranch(value)) return value === null || Number.isFinite(value)
  // zod leaves this key out of its copy.
  if (depth === MAX_DEPTH || Object.hasOwn(value, '__proto__')) return false
  const members = Array.isArray(value) ? [...value] : Object.values(value)
  return (
    budget.allows(STEPS.schema + members.length * STEPS.value) &&
    members.every((member) => isJson(member, budget, depth + 1))
  )
}
