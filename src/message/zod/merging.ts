import type { $ZodType } from 'zod/v4/core'
import { STEPS } from '../budget.js'
import { isBranch, type Tree } from '../parse/tree.js'
import { groupsOf, schemaAt } from './parts.js'
import { type Def, defOf } from './schema.js'
import { searchFor } from './search.js'

// To merge the sides of an intersection, zod looks each key of one up in a list of the other's keys. For two
// records that both keep 10,000 keys, that is 50 million comparisons.

const isUnknown = ({ type }: Def): boolean => type === 'any' || type === 'unknown'
const mayKeepAnyKey = searchFor((def) => def.type === 'record' || (def.type === 'object' && !!def.catchall))

/** Whether it is an intersection in which the request can choose how many keys are merged. */
export function mergesAnyKeys(def: Def): def is Def & { type: 'intersection' } {
  return def.type === 'intersection' && (mayKeepAnyKey(def.left) || mayKeepAnyKey(def.right))
}

/** The work of merging what two sides make of a value. A side has several schemas below a union. */
export function stepsToMerge(value: unknown, left: $ZodType[], right: $ZodType[]): number {
  if (!isBranch(value) || left.length === 0 || right.length === 0) return 0
  const [inLeft, inRight] = [schemasAt(left), schemasAt(right)]
  let [steps, leftKeys, rightKeys] = [STEPS.convert as number, 0, 0]
  for (const key of Object.keys(value)) {
    const [ofLeft, ofRight] = [inLeft(key), inRight(key)]
    if (ofLeft.length > 0) leftKeys++
    if (ofRight.length > 0) rightKeys++
    steps += STEPS.value + stepsToMerge((value as Tree)[key], ofLeft, ofRight)
  }
  return steps + (Array.isArray(value) ? 0 : leftKeys * rightKeys * STEPS.pairOfKeys)
}

function schemasAt(side: $ZodType[]): (key: string) => $ZodType[] {
  const groups = [...new Set(side)].flatMap((schema) => groupsOf(schema))
  return (key) =>
    groups.map((group) => (isUnknown(defOf(group)) ? group : schemaAt(group, key))).filter((each) => !!each)
}
