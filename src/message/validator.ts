import * as core from 'zod/v4/core'
import { errorKey, type FieldErrors } from './errors.js'
import { toSentKey } from './indexes.js'
import { openUnions, toFieldErrors } from './issues.js'
import { salvage } from './salvage.js'
import { defOf, type Outcome, refinesGroups, run, runsAppCode } from './schema.js'
import { isTree, put, type Tree } from './tree.js'
import { defaultMessage } from './wording.js'

export type Verdict =
  | { valid: true; message: unknown }
  | {
      valid: false
      /** Keyed by paths into the coerced input. */
      errors: FieldErrors
      /** The top-level fields that passed. */
      passed: Tree
      /** The top-level fields that did not. */
      failed: ReadonlySet<PropertyKey | undefined>
    }

/** Set when a form is validated while it is being filled in. `wants` tells which error keys it asks about. */
export interface LiveValidation {
  wants: (key: string) => boolean
}

export type Validator = (input: unknown, live?: LiveValidation) => Verdict | Promise<Verdict>

/** Compiles the function that checks a coerced value. It makes a promise only if it has to. */
export function compileValidator(schema: core.$ZodType): Validator {
  const hasAppCode = runsAppCode(schema)
  // zod's compiler runs callbacks a second time on invalid input, so only a schema without any is compiled.
  const fast = hasAppCode ? schema : compileIfPossible(schema)
  // Of other schemas, the value that a failed run leaves behind may be the unchecked input.
  const keepsPassedFields = defOf(schema).type === 'object'
  const skipsRefinements = refinesGroups(schema)

  async function recheck(
    input: unknown,
    live: LiveValidation | undefined,
    first: Outcome | { error: unknown },
  ): Promise<Verdict> {
    const { value, issues, crashes } = await salvage(schema, input, live !== undefined)
    if (isTree(value)) for (const { path } of crashes) Reflect.deleteProperty(value, path[0] ?? '')
    if ('issues' in first) {
      const passed = keepsPassedFields ? first.value : value
      return reject(live ? [...first.issues, ...issues] : first.issues, passed, input, live)
    }
    const crash = crashes.find(({ path }) => !live || live.wants(toSentKey(errorKey(path), input)))
    if (crash) throw crash.error
    if (issues.length === 0 && crashes.length === 0) throw first.error
    return reject(issues, value, input, live)
  }

  function judge(
    outcome: Outcome,
    input: unknown,
    live: LiveValidation | undefined,
  ): Verdict | Promise<Verdict> {
    if (outcome.issues.length === 0) return { valid: true, message: outcome.value }
    if (keepsPassedFields && !(live && skipsRefinements))
      return reject(outcome.issues, outcome.value, input, live)
    return recheck(input, live, outcome)
  }

  return (input, live) => {
    let outcome: Outcome | Promise<Outcome>
    try {
      outcome = run(fast, { value: input, issues: [] }, { async: hasAppCode, error: defaultMessage })
    } catch (error) {
      return recheck(input, live, { error })
    }
    if (!(outcome instanceof Promise)) return judge(outcome, input, live)
    return outcome.then(
      (settled) => judge(settled, input, live),
      (error: unknown) => recheck(input, live, { error }),
    )
  }
}

function reject(
  issues: core.$ZodRawIssue[],
  value: unknown,
  input: unknown,
  live: LiveValidation | undefined,
): Verdict {
  const opened = openUnions(issues)
  const errors = toFieldErrors(opened, live && ((key) => live.wants(toSentKey(key, input))))
  const failed = new Set(opened.map((issue) => issue.path?.[0]))
  const passed: Tree = {}
  if (isTree(value)) for (const key of Object.keys(value)) if (!failed.has(key)) put(passed, key, value[key])
  return { valid: false, errors, failed, passed }
}

function compileIfPossible(schema: core.$ZodType): core.$ZodType {
  // Older releases of zod 4 have no compiler.
  return (core as Partial<typeof core>).compile?.(schema) ?? schema
}
