import type { $ZodTupleDef, $ZodType } from 'zod/v4/core'
import { isPlainObject } from '../../utils/objects.js'
import { STEPS } from '../budget.js'
import { placesOf } from '../parse/gaps.js'
import { isIndex, type Tree } from '../parse/tree.js'
import { sentIndexesOf, withSentIndexes } from '../sent-indexes.js'
import { isOptional } from '../zod/schema.js'
import { type Coercer, type Compile, isBlank, type Pass, withoutRecursion } from './coercer.js'

export function arrayCoercer(element: $ZodType, compile: Compile): Coercer {
  const coerce = compile(element)
  const coerceItem: Coercer = (item, pass) => {
    pass.budget.spend(STEPS.value)
    return coerce(item, pass)
  }
  const coerceSingle = withoutRecursion((value, pass) => [coerceItem(value, pass)])
  const coerceAt = (tree: Tree, indexes: string[], pass: Pass): unknown[] => {
    pass.budget.spend(STEPS.convert + indexes.length * STEPS.key)
    const items = indexes.map((index) => coerceItem(tree[index], pass))
    return withSentIndexes(items, indexes)
  }
  return (value, pass) => {
    pass.budget.spend(STEPS.schema)
    const places = placesOf(value)
    if (places) {
      // A list of required files has no item for an input that was left empty.
      const keepsGaps = isOptional(element) || coerceItem(undefined, pass) !== undefined
      const indexes = (indexesOf(places) ?? []).filter((index) => keepsGaps || places[index] !== undefined)
      return coerceAt(places, indexes, pass)
    }
    if (Array.isArray(value)) {
      const items = value.map((item) => coerceItem(item, pass))
      // Returning the same list lets a union see that nothing changed, and skip a second trial.
      if (items.every((item, index) => item === value[index])) return value
      return withSentIndexes(items, sentIndexesOf(value))
    }
    if (value === undefined) return pass.form ? [] : undefined
    if (isBlank(value, pass)) return undefined
    if (value === null) return null
    if (!isPlainObject(value)) return coerceSingle(value, pass)
    const indexes = indexesOf(value)
    return indexes ? coerceAt(value, indexes, pass) : value
  }
}

export function setCoercer(element: $ZodType, compile: Compile): Coercer {
  const coerceArray = arrayCoercer(element, compile)
  return (value, pass) => {
    const items = coerceArray(value instanceof Set ? [...value] : value, pass)
    if (!Array.isArray(items)) return items
    pass.budget.spend(STEPS.convert + items.length * STEPS.value)
    return new Set(items)
  }
}

export function tupleCoercer(def: $ZodTupleDef, compile: Compile): Coercer {
  const fixed = def.items.map(compile)
  const coerceRest: Coercer = def.rest ? compile(def.rest) : (value) => value

  const coerceItems = (sent: unknown[], pass: Pass): unknown[] => {
    pass.budget.spend(STEPS.schema + (sent.length + fixed.length) * STEPS.key)
    const items = Array.from({ length: Math.max(sent.length, fixed.length) }, (_, index) =>
      (fixed[index] ?? coerceRest)(sent[index], pass),
    )
    while (items.length > 0 && items.at(-1) === undefined && isOptional(def.items[items.length - 1]))
      items.pop()
    return items
  }
  const coerceSingle = withoutRecursion((value, pass) =>
    coerceItems(value === undefined ? [] : [value], pass),
  )

  return (list, pass) => {
    const value = Array.isArray(list) ? (placesOf(list) ?? list) : list
    if (Array.isArray(value)) return coerceItems(value, pass)
    if (isBlank(value, pass) || (value === undefined && !pass.form)) return undefined
    if (!isPlainObject(value)) return value === null ? null : coerceSingle(value, pass)
    // The place of an item gives its meaning, so a gap among the fixed items stays a gap.
    const rest = indexesOf(value)?.filter(
      (index) => Number(index) >= fixed.length && value[index] !== undefined,
    )
    if (!rest) return value
    const indexes = [...Array.from(fixed.keys(), String), ...rest]
    const sent = indexes.map((index) => value[index])
    return withSentIndexes(coerceItems(sent, pass), indexes)
  }
}

/** The keys of `{ 7: x, 2: y }` in rising order. `undefined` if any key is not an index. */
function indexesOf(tree: Tree): string[] | undefined {
  const keys = Object.keys(tree)
  // An object keeps its numeric keys first and in order, except for those past 2^32.
  if (keys.at(-1) === String(keys.length - 1)) return keys
  if (!keys.every(isIndex)) return undefined
  return (keys.at(-1)?.length ?? 0) < 10 ? keys : keys.sort((a, b) => Number(a) - Number(b))
}
