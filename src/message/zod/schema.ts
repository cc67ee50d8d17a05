import type {
  $ZodCheck,
  $ZodDiscriminatedUnionDef,
  $ZodRawIssue,
  $ZodType,
  $ZodTypes,
  $ZodUnionDef,
  ParseContextInternal,
} from 'zod/v4/core'
import type { Reading } from '../reading.js'

// Only this folder reads `_zod`, the internals of a schema. assumptions.ts checks at start-up what it relies on.

export type Def = $ZodTypes['_zod']['def']

/** What a schema makes of a value. For an object, `value` holds the fields that passed even if others failed. */
export interface Outcome {
  value: unknown
  issues: $ZodRawIssue[]
}

export interface Context extends ParseContextInternal {
  /** Missing where zod makes a context of its own, as `z.property()` does. */
  reading?: Reading | undefined
  /** How many issues the run has found and kept so far. */
  issueCount?: number
}

/** The context of validation. */
export interface RunContext extends Context {
  /** Set by `runSafely`. */
  async?: boolean | undefined
  /** Coerces the result of a preprocess for the schema beneath it. Left out for a value that was not decoded. */
  coerce?: ((schema: $ZodType, value: unknown) => unknown) | undefined
  /** The first error that the app's code threw. */
  thrown?: { error: unknown } | undefined
  /** Whether an empty optional field was taken as missing. */
  hasDroppedText?: boolean
}

export type Run = (outcome: Outcome, context: Context) => Outcome | Promise<Outcome>

/** A refinement, or a rule such as `min()`. */
export type Check = $ZodCheck<unknown>
export type RunCheck = Check['_zod']['check']

export function defOf(schema: $ZodType): Def {
  return (schema as $ZodTypes)._zod.def
}

/** Runs a schema. Unlike `safeParse`, this keeps a partial result and makes no promise unless the schema does. */
export function run(schema: $ZodType, outcome: Outcome, context: Context): Outcome | Promise<Outcome> {
  return schema._zod.run(outcome, context)
}

/** As `{ ...issue, ...changes }`. In Node 20, adding a member to the result of a spread is many times slower. */
export function copyIssue(issue: $ZodRawIssue, changes?: object): $ZodRawIssue {
  return Object.assign({}, issue, changes)
}

/**
 * Puts copies in place of the issues that a check has added since there were `count`. zod made them by spreading,
 * which slows all that reads them, and is about to write into their paths, which may be constants of the app's.
 */
export function adoptIssues({ issues }: Outcome, count: number): void {
  for (const issue of issues.splice(count))
    issues.push(copyIssue(issue, issue.path && { path: [...issue.path] }))
}

/** The schema that reads the input on behalf of a wrapper, pipe or lazy schema. */
export function innerOf(schema: $ZodType): $ZodType | undefined {
  const def = defOf(schema)
  if (def.type === 'lazy') return (schema as Extract<$ZodTypes, { _zod: { def: typeof def } }>)._zod.innerType
  if (def.type === 'pipe') return def.in
  return 'innerType' in def ? def.innerType : undefined
}

/** Whether a schema is what z.preprocess() makes. */
export function isPreprocess(def: Def): boolean {
  return def.type === 'pipe' && defOf(def.in).type === 'transform'
}

export function discriminatorOf(def: Def): string | undefined {
  return (def as Partial<$ZodDiscriminatedUnionDef>).discriminator
}

/** Whether a schema is a union whose options are tried in turn: z.union() or z.xor(), but not z.discriminatedUnion(). */
export function isPlainUnion(def: Def): def is Def & $ZodUnionDef {
  return def.type === 'union' && discriminatorOf(def) === undefined
}

/** The values of its tag by which a discriminated union knows this option. */
export function tagsOf(option: $ZodType, discriminator: string): ReadonlySet<unknown> {
  return option._zod.propValues?.[discriminator] ?? new Set()
}

/** The schema that first looks at the input, under any wrappers. */
export function inputOf(schema: $ZodType): $ZodType {
  const inner = innerOf(schema)
  return inner ? inputOf(inner) : schema
}

/** The schemas that may first look at the input, under any wrappers and unions. */
export function leavesOf(schema: $ZodType, seen = new Set<$ZodType>()): $ZodType[] {
  const input = inputOf(schema)
  if (seen.has(input)) return []
  seen.add(input)
  const def = defOf(input)
  return def.type === 'union' ? def.options.flatMap((option) => leavesOf(option, seen)) : [input]
}

/** The values that an enum or literal accepts. Empty for a schema whose values cannot be listed. */
export function valuesOf(schema: $ZodType): ReadonlySet<unknown> {
  return schema._zod.values ?? new Set()
}

/** Whether the input may lack this field: it is optional, or has a default. */
export function isOptional(schema: $ZodType | undefined): boolean {
  return schema?._zod.optin !== undefined
}

/** Whether the output may lack this field. */
export function mayBeAbsent(schema: $ZodType | undefined): boolean {
  return schema?._zod.optout === 'optional'
}

/** Whether it is `z.int()`, `z.int32()`, `z.number().int()` or the like. */
export function takesIntegers(schema: unknown): boolean {
  return isSchema(schema) && formatsOf(schema).some((format) => /^(?:safeint|u?int32)$/.test(format))
}

/** The formats that a schema is or checks, such as `email` for both `z.email()` and `z.string().email()`. */
export function formatsOf(schema: $ZodType): string[] {
  return [schema, ...checksOf(schema)].flatMap(({ _zod: { def } }) =>
    'format' in def ? String(def.format) : [],
  )
}

export function checksOf(schema: $ZodType): Check[] {
  return (defOf(schema).checks ?? []) as Check[]
}

/** A format such as z.email() is its own first check. */
export function hasChecks(schema: $ZodType): boolean {
  return checksOf(schema).length > 0 || schema._zod.traits.has('$ZodCheck')
}

/** Runs a check outside its schema, unless its `when` declines a value that has these issues. */
export function runCheck(
  check: Check,
  outcome: Outcome,
  issuesSoFar: () => $ZodRawIssue[],
): ReturnType<RunCheck> {
  const { when } = check._zod.def
  if (!when || when({ value: outcome.value, issues: issuesSoFar() })) return check._zod.check(outcome)
}

/** Works something out once for each schema. Nothing about a request may go into it. */
export function perSchema<Result>(work: (schema: $ZodType) => Result): (schema: $ZodType) => Result {
  const results = new WeakMap<$ZodType, Result>()
  return (schema) => {
    let result = results.get(schema)
    if (result === undefined) results.set(schema, (result = work(schema)))
    return result
  }
}

export function isSchema(value: unknown): value is $ZodType {
  return typeof value === 'object' && value !== null && '_zod' in value
}
