import { type $ZodRawIssue, type $ZodType, config } from 'zod/v4/core'
import { STEPS } from '../budget.js'
import { isBranch } from '../parse/tree.js'
import type { Reading } from '../reading.js'
import { isCoercing, stopGuessing } from './coercing.js'
import { copyOf, wrapParse, wrapRun } from './copy.js'
import {
  adoptIssues,
  type Check,
  type Context,
  copyIssue,
  defOf,
  isPlainUnion,
  type Outcome,
  perSchema,
  run,
  type RunCheck,
} from './schema.js'
import { isUnchecked, meter } from './meter.js'
import { rulesOut } from './rule-out.js'
import { needsCopy } from './safe-copy.js'

// Coercion has to ask whether a schema would accept a value, and cannot wait for the answer. So it runs a copy in
// which async code is passed over: that also saves an async refinement from querying the database twice.

/** Stands for the output of async code. As an issue it stops zod from going on, but it is no fault of the value. */
const UNDECIDED = { code: 'custom', input: undefined, undecided: true } as const

/** Tries schemas on the parts of one value, which must not change meanwhile. */
export class Trials {
  #results: Map<object, Map<object, unknown>> | undefined
  readonly #context: TrialContext

  constructor(reading: Reading) {
    // With `zod/compile` imported, a sync run would replace what the copy adds. `jitless` keeps zod from
    // generating code for each object of the copy, which V8 would take longer to optimise than the trials take to run.
    this.#context = { async: 'postProcessor' in config(), jitless: true, reading, trials: this }
  }

  run(schema: $ZodType, value: unknown): Outcome {
    const outcome = this.#run(schema, value)
    if (outcome.issues.some(isUndecided))
      outcome.issues = outcome.issues.filter((issue) => !isUndecided(issue))
    return outcome
  }

  accepts(schema: $ZodType, value: unknown): boolean {
    return !rulesOut(schema, value) && this.#run(schema, value).issues.every(isUndecided)
  }

  #run(schema: $ZodType, value: unknown): Outcome {
    const outcome = runNow(trialCopyOf(schema), value, this.#context)
    // This throws if the trial was cut short.
    this.#context.reading?.budget.spend(stepsForTrial(value, outcome))
    return outcome
  }

  /**
   * Does `work` once for each union and nested value. Without this, a recursive union would try each option again
   * at every level, and a body 32 levels deep would never be answered.
   */
  once<Result>(union: object, value: object, work: () => Result): Result {
    this.#results ??= new Map()
    let results = this.#results.get(union)
    if (!results) this.#results.set(union, (results = new Map()))
    // The cast holds, because each union always passes the same `work`.
    if (results.has(value)) return results.get(value) as Result
    this.#context.reading?.budget.allows(STEPS.remember)
    const result = work()
    results.set(value, result)
    return result
  }
}

/** z.property() runs its schema in a context of its own, without `trials`. */
type TrialContext = Context & { trials?: Trials }

const trialCopyOf: (schema: $ZodType) => $ZodType = perSchema((schema) => {
  if (!needsCopy(schema)) return schema
  const def = defOf(schema)
  const transform = 'transform' in def && def.transform && { transform: withoutWaiting(def.transform) }
  const copy = withoutMemoizer(() =>
    copyOf(schema, { child: trialCopyOf, check: checkWithoutWaiting, def: transform || {} }),
  )
  if (isCoercing(def)) stopGuessing(copy)
  if (isPlainUnion(def)) tryOptionsOnce(copy, def.options)
  wrapRun(copy, (runCopy) => (outcome, context) => {
    if (def.type === 'catch') return withIssue(outcome, UNDECIDED)
    try {
      const result = runCopy(outcome, context)
      return result instanceof Promise ? abandon(result, outcome) : result
    } catch {
      return withIssue(outcome, { code: 'custom', input: outcome.value })
    }
  })
  meter(copy, schema)
  return copy
})

/** Has the members of zod's memoizer, and remembers nothing. */
const FORGETFUL = {
  alloc: (_schema: unknown, _outcome: unknown, empty: unknown) => empty,
  attach() {},
  guard() {},
}

/** Makes a copy without zod's cache for recursive schemas. `Trials.once` does that job at less cost. */
function withoutMemoizer(makeCopy: () => $ZodType): $ZodType {
  const settings: { memoizer?: unknown } = config()
  const { memoizer } = settings
  if (!memoizer) return makeCopy()
  settings.memoizer = FORGETFUL
  try {
    return makeCopy()
  } finally {
    settings.memoizer = memoizer
  }
}

/** In a trial, a union that fails gives one issue, which says only whether some option had the right type. */
function tryOptionsOnce(copy: $ZodType, options: readonly $ZodType[]): void {
  function tryOptions(value: unknown, context: Context): { value: unknown; issue?: $ZodRawIssue } {
    context.reading?.budget.allows(options.length * STEPS.value)
    let hasRightType = false
    for (const option of options) {
      if (rulesOut(option, value)) continue
      const outcome = runNow(trialCopyOf(option), value, context)
      context.reading?.budget.allows(stepsForTrial(value, outcome))
      const { issues, value: output } = outcome
      if (issues.length === 0) return { value: output }
      if (issues.every(isUndecided)) return { value, issue: UNDECIDED }
      hasRightType ||= issues.every((issue) => issue.continue || isUndecided(issue))
    }
    return { value, issue: { code: 'custom', input: value, continue: hasRightType } }
  }
  wrapParse(copy, () => (outcome, context: TrialContext) => {
    const { value, issue } =
      context.trials && isBranch(outcome.value)
        ? context.trials.once(copy, outcome.value, () => tryOptions(outcome.value, context))
        : tryOptions(outcome.value, context)
    outcome.value = value
    return issue ? withIssue(outcome, issue) : outcome
  })
}

function stepsForTrial(value: unknown, { issues }: Outcome): number {
  const isFailedGroup = issues.length > 0 && typeof value === 'object'
  return STEPS.option + (isFailedGroup ? Math.max(STEPS.failure, issues.length * STEPS.issue) : 0)
}

function runNow(schema: $ZodType, value: unknown, context: Context): Outcome {
  context.issueCount = 0
  // A trial copy abandons its promises, and a schema that needs no copy makes none.
  return run(schema, { value, issues: [] }, context) as Outcome
}

function withoutWaiting(transform: (value: unknown, outcome: Outcome) => unknown): typeof transform {
  return (value, outcome) => {
    if (isAsync(transform)) return withIssue(outcome, UNDECIDED).value
    const output = transform(value, outcome)
    return output instanceof Promise ? abandon(output, outcome).value : output
  }
}

function checkWithoutWaiting(check: Check): RunCheck {
  if (isAsync(Reflect.get(check._zod.def, 'fn'))) return () => {}
  return (outcome) => {
    const before = outcome.issues.length
    const result = check._zod.check(outcome)
    if (result instanceof Promise) result.catch(() => {})
    if (outcome.issues.length > before) adoptIssues(outcome, before)
  }
}

function abandon(promise: Promise<unknown>, outcome: Outcome): Outcome {
  promise.catch(() => {})
  return withIssue(outcome, UNDECIDED)
}

/** Adds a copy of the issue, because zod writes the path into it. */
function withIssue(outcome: Outcome, issue: $ZodRawIssue): Outcome {
  outcome.issues.push(copyIssue(issue))
  return outcome
}

function isUndecided(issue: $ZodRawIssue): boolean {
  return 'undecided' in issue || isUnchecked(issue)
}

function isAsync(callback: unknown): boolean {
  return Object.prototype.toString.call(callback) === '[object AsyncFunction]'
}
