import * as core from 'zod/v4/core'
import type { $ZodIssue, $ZodRawIssue, $ZodType } from 'zod/v4/core'
import { OversizedFile } from '../parse/oversized.js'
import { checkJsonInOneWalk, isAnyJson } from './any-json.js'
import { isCoercing, stopGuessing } from './coercing.js'
import { copyOf, wrapRun } from './copy.js'
import { dropRefusedEmptyText, removeDroppedKeys } from './empty-text.js'
import { mergesAnyKeys } from './merging.js'
import { meter } from './meter.js'
import {
  adoptIssues,
  type Check,
  defOf,
  isPlainUnion,
  isPreprocess,
  type Outcome,
  perSchema,
  run,
  type Run,
  type RunCheck,
  type RunContext,
} from './schema.js'
import { childrenOf, mayRecur, runsAppCode, searchFor } from './search.js'
import { reportMeantOption } from './union.js'

// When one callback throws, zod stops awaiting the promises of the others, and a rejection among those would end
// the process. So validation runs a private copy of the schema, in which nothing throws or rejects.

type Failure = Pick<RunContext, 'thrown'>

/** Clears a context of all that leads to its request. */
const RELEASED = { reading: undefined, coerce: undefined, error: undefined, thrown: undefined }

const CONTAINERS = new Set(['object', 'record', 'map', 'array', 'set', 'tuple', 'union', 'intersection'])

const hasCoercing = searchFor(isCoercing)
const hasParts = searchFor((def) => CONTAINERS.has(def.type))
/** Only the copy counts the work of z.xor() and of merging. Coercion has counted that of any other valid input. */
const needsCounting = searchFor((def) => (isPlainUnion(def) && def.inclusive === false) || mergesAnyKeys(def))

/** zod's compiler writes out a schema anew wherever it is used. V8 takes 400 ms over the code for 25,000 fields. */
const MAX_COMPILED_SIZE = 2000
/** Only for a schema that is not recursive. */
const expandedSize: (schema: $ZodType) => number = perSchema((schema) =>
  childrenOf(defOf(schema)).reduce((sum, child) => sum + expandedSize(child), 1),
)

export function needsCopy(schema: $ZodType): boolean {
  return runsAppCode(schema) || hasCoercing(schema) || hasParts(schema)
}

const safeCopyOf = perSchema((schema) => (needsCopy(schema) ? makeSafe(schema) : schema))

/** Runs a schema. What the app's code throws is thrown when all else has settled. */
export function runSafely(
  schema: $ZodType,
  outcome: Outcome,
  context: RunContext,
): Outcome | Promise<Outcome> {
  const finish = (result: Outcome): Outcome => {
    const { thrown } = context
    // A recursive schema holds on to its last context, and through these to the request and its body.
    if (mayRecur(schema)) Object.assign(context, RELEASED)
    if (!thrown) return result
    outcome.issues = outcome.issues.filter((issue) => !isHalt(issue))
    throw thrown.error
  }
  // Only a callback makes a promise. But with `zod/compile` imported, a sync run would replace what the copy adds.
  context.async = runsAppCode(schema) || 'postProcessor' in core.config()
  const result = run(safeCopyOf(schema), outcome, context)
  // Async results arrive in any order, so a union's discarded issues can no longer be subtracted. Stop counting.
  context.issueCount = -Infinity
  return result instanceof Promise ? result.then(finish) : finish(result)
}

/** As `runSafely`, but valid input takes the fast path of zod's compiler where that gives the same result. */
export function compileRun(schema: $ZodType): Run {
  const slow: Run = (outcome, context) => runSafely(schema, outcome, context)
  // Older releases have no compiler. It runs callbacks a second time on invalid input, and lets z.coerce guess.
  // It is read by name, so that a bundler does not warn of a missing import.
  const compile = Reflect.get(core, 'compile') as ((schema: $ZodType) => $ZodType) | undefined
  if (!compile || runsAppCode(schema) || hasCoercing(schema) || needsCounting(schema)) return slow
  if (expandedSize(schema) > MAX_COMPILED_SIZE) return slow
  // The compiler reads the definition, and falls back on `run` for invalid input.
  const shell = core.util.clone(schema)
  shell._zod.run = slow
  const compiled = compile(shell)
  return (outcome, context) => run(compiled, outcome, context)
}

/** Marks the issues that a group's refinement or transform has put on the fields within it. */
export function markAsGroups(issues: $ZodRawIssue[], from = 0): void {
  for (let index = from; index < issues.length; index++) {
    const issue = issues[index]
    if (issue?.path?.length) Object.assign(issue, { ofGroup: true })
  }
}

/** `next` is the schema for which a preprocess prepares its value. */
function makeSafe(schema: $ZodType, next?: $ZodType): $ZodType {
  const def = defOf(schema)
  const child = (each: $ZodType): $ZodType =>
    def.type === 'pipe' && each === def.in && isPreprocess(def) ? makeSafe(each, def.out) : safeCopyOf(each)
  const copy = copyOf(schema, { child, check: safeCheck })
  const hasFields = def.type === 'object' || def.type === 'record'
  const callsApp = runsAppCode(schema)
  if (isCoercing(def)) stopGuessing(copy)
  if (isPlainUnion(def)) reportMeantOption(copy, def)
  if (isAnyJson(schema)) checkJsonInOneWalk(copy)
  if (['optional', 'default', 'prefault'].includes(def.type) && callsApp) dropRefusedEmptyText(copy)

  function settle(result: Outcome & Failure, input: unknown, before: number, context: RunContext): Outcome {
    if (result.thrown) context.thrown ??= result.thrown
    if (def.type === 'transform') markAsGroups(result.issues, before)
    if (context.hasDroppedText && hasFields) removeDroppedKeys(input, result.value)
    creditOriginal(result.issues, copy, schema)
    if (next && context.coerce) result.value = context.coerce(next, result.value)
    return result
  }

  wrapRun(copy, (runCopy) => (outcome, context: RunContext) => {
    const { value: input, issues } = outcome
    if (callsApp && input instanceof OversizedFile) return halt(outcome)
    const before = issues.length
    try {
      const result = runCopy(outcome, context)
      if (!(result instanceof Promise)) return settle(result, input, before, context)
      return result
        .then((settled) => settle(settled, input, before, context))
        .catch((error: unknown) => haltOnError(outcome, context, error))
    } catch (error) {
      return haltOnError(outcome, context, error)
    }
  })
  meter(copy, schema)
  return copy
}

function haltOnError(outcome: Outcome, failure: Failure, error: unknown): Outcome {
  failure.thrown ??= { error }
  return halt(outcome, failure)
}

/** An error map may look the schema of an issue up in a registry, for its title. Only the app's own is found there. */
function creditOriginal(issues: $ZodRawIssue[], copy: $ZodType, original: $ZodType): void {
  for (const issue of issues as Array<{ inst?: unknown; schema?: unknown }>) {
    if (issue.inst === copy) issue.inst = original
    if (issue.schema === copy) issue.schema = original
  }
}

/** A check is not given the context, so it leaves its error on the outcome, for its schema to pass on. */
function safeCheck(check: Check): RunCheck {
  return (outcome: Outcome & Failure) => {
    const before = outcome.issues.length
    const settle = (): void => {
      if (outcome.issues.length === before) return
      adoptIssues(outcome, before)
      markAsGroups(outcome.issues, before)
      // z.property() runs its schema in a context of its own.
      const inner = outcome.issues.slice(before).find((issue) => issue['thrown']) as Failure | undefined
      if (inner?.thrown) outcome.thrown ??= inner.thrown
    }
    const fail = (error: unknown): void => void haltOnError(outcome, outcome, error)
    try {
      const result = check._zod.check(outcome)
      return result instanceof Promise ? result.then(settle, fail) : settle()
    } catch (error) {
      return fail(error)
    }
  }
}

/** Whether an issue says no more than that a callback threw, be it within an option of a union or a key. */
function isHalt(issue: $ZodIssue | $ZodRawIssue): boolean {
  const onlyHalts = (issues: $ZodIssue[]): boolean => issues.length > 0 && issues.every(isHalt)
  if (issue.code === 'invalid_union') return 'halts' in issue || issue.errors.some(onlyHalts)
  if (issue.code === 'invalid_key' || issue.code === 'invalid_element') return onlyHalts(issue.issues)
  return 'halts' in issue
}

/** Adds an issue that only stops zod. The real fault, a thrown error or an oversized file, is reported elsewhere. */
function halt(outcome: Outcome, { thrown }: Failure = {}): Outcome {
  outcome.issues.push({ code: 'custom', continue: false, halts: true, input: outcome.value, thrown })
  return outcome
}
