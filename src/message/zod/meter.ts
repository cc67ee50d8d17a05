import type { $ZodRawIssue, $ZodType } from 'zod/v4/core'
import { isPlainObject } from '../../utils/objects.js'
import { STEPS, stepsForKeys } from '../budget.js'
import { wrapRun } from './copy.js'
import { mergesAnyKeys, stepsToMerge } from './merging.js'
import { defOf } from './schema.js'
import { mayRecur } from './search.js'

/**
 * Makes the copy of a schema count its work. Once `limits.steps` or `limits.issues` is used up, the copy skips its
 * value and marks it with an issue (see `isUnchecked`), so that the value never counts as valid.
 */
export function meter(copy: $ZodType, original: $ZodType): void {
  // Reading the shape of the copy would copy its fields, without end if it is recursive.
  const def = defOf(original)
  const ownSteps =
    STEPS.schema + (def.type === 'object' ? Object.keys(def.shape).length * STEPS.value * 2 : 0)
  // For a recursive schema, zod keeps a copy of the issues at every level.
  const issueSteps = STEPS.issue * (mayRecur(original) ? 2 : 1)
  const takesAnyKey = def.type === 'record' || (def.type === 'object' && def.catchall !== undefined)
  const takesItems = def.type === 'array' || def.type === 'tuple'
  const merged = mergesAnyKeys(def) && def

  wrapRun(copy, (run) => (outcome, context) => {
    const budget = context.reading?.budget
    if (!budget) return run(outcome, context)
    const { value, issues } = outcome
    let steps = ownSteps
    if (takesItems && Array.isArray(value)) steps += value.length * STEPS.value
    else if (takesAnyKey && isPlainObject(value)) steps += stepsForKeys(value)
    else if (merged && budget.allows(0)) steps += stepsToMerge(value, [merged.left], [merged.right])

    const before = context.issueCount ?? 0
    if (before > budget.limits.issues || !budget.allows(steps)) {
      issues.push({ code: 'custom', input: value, continue: false, unchecked: true })
      return outcome
    }
    const inherited = issues.length
    const result = run(outcome, context)
    const found = (result instanceof Promise ? outcome : result).issues.length - inherited
    budget.allows(
      Math.min(found, budget.limits.issues) * issueSteps + (result instanceof Promise ? STEPS.promise : 0),
    )
    const peak = context.issueCount ?? 0
    // If the value passed, the issues that a union or catch discarded within it do not count.
    context.issueCount = found > 0 ? Math.max(peak, before + found) : before
    // The fallback of a catch must not stand in for a value checked only in part. zod 4.4 has replaced `issues` by now.
    if (def.type === 'catch' && peak > budget.limits.issues)
      outcome.issues.push({ code: 'custom', input: value })
    return result
  })
}

export function isUnchecked(issue: $ZodRawIssue): boolean {
  return 'unchecked' in issue
}
