import type { $ZodCheck, $ZodRawIssue, $ZodType } from 'zod/v4/core'
import { optionFor, partsOf } from './parts.js'
import { defOf, innerOf, type Outcome, run } from './schema.js'
import { isBranch, put, type Tree } from './tree.js'
import { defaultMessage } from './wording.js'

/** An error thrown by the app's refinement or transform on a value that had nothing else wrong with it. */
export interface Crash {
  path: PropertyKey[]
  error: unknown
}

export interface Salvaged extends Outcome {
  crashes: Crash[]
}

/** Stands for a schema that is run as a whole. */
const WHOLE = Symbol('whole')

/** Far more than are ever shown. A list or record with this many is not read to its end. */
const ENOUGH_ISSUES = 5000

/**
 * Validates a value that is known to be incomplete, piece by piece. zod gives up on an object's refinements when
 * any field has the wrong type, and on everything when a refinement throws; this carries on through both.
 * With `refine`, refinements run on what did pass. The result's value holds the fields that passed.
 */
export async function salvage(schema: $ZodType, input: unknown, refine: boolean): Promise<Salvaged> {
  const issues: $ZodRawIssue[] = []
  const crashes: Crash[] = []
  const faults = (): number => issues.length + crashes.length

  function file(found: $ZodRawIssue[], path: PropertyKey[]): void {
    for (const issue of found) issues.push({ ...issue, path: [...path, ...(issue.path ?? [])] })
  }

  async function visit(part: $ZodType, value: unknown, path: PropertyKey[]): Promise<unknown> {
    const [firstIssue, before] = [issues.length, faults()]
    const assembled = await visitParts(part, value, path)
    if (assembled === WHOLE) return visitWhole(part, value, path)

    const sound = faults() === before
    // The checks of a pipe expect its output, which a faulty input never becomes.
    if (!sound && (!refine || defOf(part).type === 'pipe')) return assembled
    for (const check of (defOf(part).checks ?? []) as Array<$ZodCheck<unknown>>) {
      const outcome: Outcome = { value: assembled, issues: [] }
      try {
        const { when } = check._zod.def
        if (when && !when({ value: assembled, issues: issuesSince(firstIssue, path) })) continue
        await check._zod.check(outcome)
      } catch (error) {
        if (faults() === before && outcome.issues.length === 0) crashes.push({ path, error })
      }
      file(outcome.issues, path)
    }
    return assembled
  }

  function issuesSince(first: number, path: PropertyKey[]): $ZodRawIssue[] {
    return issues.slice(first).map((issue) => ({ ...issue, path: issue.path?.slice(path.length) ?? [] }))
  }

  async function visitWhole(part: $ZodType, value: unknown, path: PropertyKey[]): Promise<unknown> {
    const outcome: Outcome = { value, issues: [] }
    try {
      const result = await run(part, outcome, { async: true, error: defaultMessage })
      file(result.issues, path)
      return result.issues.every((issue) => issue.continue) ? result.value : undefined
    } catch (error) {
      if (outcome.issues.length > 0) file(outcome.issues, path)
      else if (typeof value === 'object' && isStackOverflow(error))
        file([{ code: 'custom', input: value }], path)
      else crashes.push({ path, error })
      return undefined
    }
  }

  /** The value of a container, put together from its parts. */
  async function visitParts(part: $ZodType, value: unknown, path: PropertyKey[]): Promise<unknown> {
    if (!isBranch(value)) return WHOLE
    const def = defOf(part)
    const before = faults()
    if (def.type === 'catch' || def.type === 'success') return WHOLE
    if (def.type === 'intersection') {
      const sides = [await visit(def.left, value, path), await visit(def.right, value, path)]
      return faults() === before ? WHOLE : Object.assign(Array.isArray(value) ? [] : {}, ...sides)
    }
    const inner = innerOf(part) ?? optionFor(part, value)
    if (inner) {
      const output = await visit(inner, value, path)
      if (def.type !== 'pipe') return output
      // What a failed preprocess leaves behind was never checked.
      if (faults() > before) return defOf(inner).type === 'transform' ? undefined : output
      return def.transform ? WHOLE : visit(def.out, output, path)
    }

    const parts = partsOf(part, value)
    if (!parts) return WHOLE
    const result: Tree | unknown[] = Array.isArray(value) ? [] : {}
    for (const { key, schema: child, value: sent } of parts) {
      const parsed = await visit(child, sent, [...path, key])
      if (Array.isArray(result)) result.push(parsed)
      else if (parsed !== undefined) put(result, String(key), parsed)
      if (def.type !== 'object' && faults() - before > ENOUGH_ISSUES) break
    }
    return result
  }

  return { value: await visit(schema, input, []), issues, crashes }
}

/** zod passes issues on as arguments, and some hundred thousand of them do not fit on the stack. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack')
}
