import type { $ZodObjectDef, $ZodRecordDef } from 'zod/v4/core'
import { isPlainObject } from '../../utils/objects.js'
import { STEPS, stepsForKeys } from '../budget.js'
import { copyTree, put } from '../parse/sparse.js'
import { isRepeated, own, type Tree } from '../parse/tree.js'
import { defOf, hasChecks, mayBeAbsent, valuesOf } from '../zod/schema.js'
import { type Coercer, type Compile, isBlank, type Pass, withoutRecursion } from './coercer.js'

/** The keys that zod tries again as numbers. */
const NUMERIC = /^-?\d+(?:\.\d+)?$/

export function objectCoercer(def: $ZodObjectDef, compile: Compile): Coercer {
  const fields = Object.entries(def.shape).map(([key, schema]) => ({
    key,
    coerce: compile(schema),
    inherited: key in Object.prototype,
  }))
  const coerceOther = def.catchall && compile(def.catchall)
  // zod would read a missing `constructor` or `toString` from the prototype.
  const needsBareObject = fields.some((field) => field.inherited)
  const takesArray = Object.hasOwn(def.shape, '0')

  const coerceTree = (tree: Tree, pass: Pass): Tree => {
    pass.budget.spend(STEPS.schema + fields.length * STEPS.value + (coerceOther ? stepsForKeys(tree) : 0))
    let result = needsBareObject ? (Object.setPrototypeOf(copyTree(tree), null) as Tree) : tree
    const update = (key: string, sent: unknown, coerced: unknown, stays = false): void => {
      if (coerced === sent) return
      pass.budget.allows(STEPS.change)
      if (result === tree) result = copyTree(tree)
      if (coerced === undefined && !stays) delete result[key]
      else result[key] = coerced
    }
    for (const { key, coerce, inherited } of fields) {
      const sent = inherited ? own(tree, key) : tree[key]
      update(key, sent, coerce(sent, pass))
    }
    if (!coerceOther) return result
    for (const [key, sent] of Object.entries(tree)) {
      if (Object.hasOwn(def.shape, key)) continue
      // An emptied field stays in place, where the schema can call it required or give it a default.
      update(key, sent, coerceOther(sent, pass), !mayBeAbsent(def.catchall))
    }
    return result
  }
  return treeCoercer(coerceTree, takesArray)
}

export function recordCoercer(def: $ZodRecordDef, compile: Compile): Coercer {
  const coerce = compile(def.valueType)
  // With an enum for its keys, a record needs all of them, like an object.
  const requiredKeys = 'partial' in def && def.partial ? [] : [...valuesOf(def.keyType)].map(String)
  const takesAnyKey = defOf(def.keyType).type === 'string' && !hasChecks(def.keyType)
  // A key that the record refuses is left uncoerced: z.looseRecord() or the other side of an intersection takes it.
  const ownsKey = (key: string, { trials }: Pass): boolean =>
    takesAnyKey ||
    trials.accepts(def.keyType, key) ||
    (NUMERIC.test(key) && trials.accepts(def.keyType, Number(key)))

  return treeCoercer((tree, pass) => {
    pass.budget.spend(STEPS.schema + stepsForKeys(tree) + requiredKeys.length * STEPS.key)
    const result: Tree = {}
    let changed = false
    const sentKeys = Object.keys(tree)
    for (const key of requiredKeys.length === 0 ? sentKeys : new Set([...sentKeys, ...requiredKeys])) {
      const sent = own(tree, key)
      const coerced = ownsKey(key, pass) ? coerce(sent, pass) : sent
      changed ||= coerced !== sent || sent === undefined
      if (coerced !== undefined || !mayBeAbsent(def.valueType)) put(result, key, coerced)
    }
    return changed ? result : tree
  }, true)
}

export function mapCoercer(coerceKey: Coercer, coerceValue: Coercer): Coercer {
  return treeCoercer((tree, pass) => {
    pass.budget.spend(STEPS.schema + stepsForKeys(tree))
    return new Map(Object.entries(tree).map(([key, sent]) => [coerceKey(key, pass), coerceValue(sent, pass)]))
  }, true)
}

/** What objects, records and maps share. A form sends nothing for one whose fields are all empty. */
function treeCoercer(coerceTree: (tree: Tree, pass: Pass) => unknown, takesArray: boolean): Coercer {
  const coerceMissing = withoutRecursion((_, pass) => coerceTree({}, pass))
  return (value, pass) => {
    if (isPlainObject(value)) return coerceTree(value, pass)
    if (value === undefined) return pass.form ? coerceMissing(value, pass) : undefined
    // <Form> makes an array out of the keys 0, 1 and so on.
    if (takesArray && Array.isArray(value) && !isRepeated(value))
      return coerceTree(Object.fromEntries(value.entries()), pass)
    // zod would accept a file as an object with a `name` and a `type`. Wrapping it in a list gets it refused.
    if (value instanceof Blob) return [value]
    return isBlank(value, pass) ? undefined : value
  }
}
