import type { $ZodRawIssue, $ZodType } from 'zod/v4/core'
import { say } from '../../language/language.js'
import { isPlainObject } from '../../utils/objects.js'
import { STEPS } from '../budget.js'
import { addError, errorKey, type FieldErrors, FORM_KEY, hasErrors, MAX_ERROR_FIELDS } from '../errors.js'
import { limitError } from '../limits.js'
import { put } from '../parse/sparse.js'
import type { Tree } from '../parse/tree.js'
import type { CoerceFor, Reading } from '../reading.js'
import { toSentKey } from '../sent-indexes.js'
import { checkZod } from '../zod/assumptions.js'
import { isUnchecked } from '../zod/meter.js'
import { compileRun } from '../zod/safe-copy.js'
import { defOf, type Outcome, type RunContext } from '../zod/schema.js'
import { refinesGroups } from '../zod/search.js'
import { isUnknownTag } from '../zod/shared-fields.js'
import { validateFieldByField } from './field-by-field.js'
import { toFieldErrors, wordingIn } from './field-errors.js'

export type Verdict =
  | { valid: true; message: unknown }
  | {
      valid: false
      /** Keyed by paths into the coerced input. */
      errors: FieldErrors
      /** The top-level fields that passed. */
      passed: Tree
      /** The top-level fields that their own schemas refused. */
      failed: ReadonlySet<PropertyKey | undefined>
    }

export interface ValidateOptions {
  reading: Reading
  /** The decoder's. Left out for a value that was not decoded. */
  coerceFor?: CoerceFor | undefined
  /** Given for live validation of a form that is being filled in: whether it asks about an error key. */
  wants?: ((key: string) => boolean) | undefined
}

export type Validator = (input: unknown, options: ValidateOptions) => Verdict | Promise<Verdict>

/** Compiles the function that checks a coerced value. It makes a promise only if it has to. */
export function compileValidator(schema: $ZodType): Validator {
  checkZod()
  const runSchema = compileRun(schema)
  // A failed z.object() leaves the fields that passed. Any other schema may leave the unchecked input.
  const keepsPassedFields = defOf(schema).type === 'object'
  const skipsRefinements = refinesGroups(schema)

  /** One run of zod is enough, unless it may have hidden errors or lost the fields that passed. */
  function judge(first: Outcome, input: unknown, options: ValidateOptions): Verdict | Promise<Verdict> {
    const { budget } = options.reading
    budget.check()
    if (first.issues.length === 0) return { valid: true, message: first.value }
    const isLive = options.wants !== undefined
    const hasUnknownTag = first.issues.some(isUnknownTag)
    const hidesErrors = hasUnknownTag || (isLive && (skipsRefinements || first.issues.some(isMissingGroup)))
    const asFound = { issues: first.issues, value: keepsPassedFields ? first.value : undefined }
    if ((keepsPassedFields && !hidesErrors) || first.issues.some(isUnchecked))
      return reject(asFound, input, options)
    return runAgain(input, options).then(
      (second) => {
        const issues = isLive || hasUnknownTag ? [...first.issues, ...second.issues] : first.issues
        return reject({ issues, value: keepsPassedFields ? first.value : second.value }, input, options)
      },
      (error: unknown) => {
        // When the steps run out, a submitted form still has the errors of the first run to show.
        if (isLive || budget.allows(0)) throw error
        return reject(asFound, input, options)
      },
    )
  }

  /** A callback that threw on a value with errors of its own, as `new URL('')` does, must not hide those. */
  async function judgeThrown(error: unknown, input: unknown, options: ValidateOptions): Promise<Verdict> {
    const second = await runAgain(input, options)
    const crash = second.crashes.find(({ path }) => options.wants?.(toSentKey(errorKey(path), input)) ?? true)
    if (crash) throw crash.error
    if (second.issues.length === 0 && second.crashes.length === 0) throw error
    return reject(second, input, options)
  }

  function runAgain(input: unknown, options: ValidateOptions): ReturnType<typeof validateFieldByField> {
    const { wants } = options
    const wantsPath = wants && ((path: PropertyKey[]) => wants(toSentKey(errorKey(path), input)))
    return validateFieldByField(schema, input, () => contextFor(options), wantsPath)
  }

  return (input, options) => {
    let outcome: Outcome | Promise<Outcome>
    try {
      outcome = runSchema({ value: input, issues: [] }, contextFor(options))
    } catch (error) {
      return judgeThrown(error, input, options)
    }
    if (!(outcome instanceof Promise)) return judge(outcome, input, options)
    return outcome.then(
      (settled) => judge(settled, input, options),
      (error: unknown) => judgeThrown(error, input, options),
    )
  }
}

function contextFor({ reading, coerceFor }: ValidateOptions): RunContext & { reading: Reading } {
  const coerce: RunContext['coerce'] = coerceFor && ((schema, value) => coerceFor(schema, value, reading))
  const word = wordingIn(reading.language)
  const { budget, language } = reading
  const context = { async: false, reading, coerce, issueCount: 0, error: word }
  // zod words the issues within a catch or a record's key at once. Past a limit, they get a text that costs nothing.
  context.error = (issue) =>
    context.issueCount <= budget.limits.issues && budget.allows(STEPS.message)
      ? word(issue)
      : say(language, 'invalid')
  return context
}

function isMissingGroup(issue: $ZodRawIssue): boolean {
  if (issue.input !== undefined) return false
  return issue.code === 'invalid_type' && ['object', 'tuple', 'record'].includes(issue.expected)
}

function reject({ issues, value }: Outcome, input: unknown, { reading, wants }: ValidateOptions): Verdict {
  const found = issues.filter((issue) => !isUnchecked(issue))
  const errors = toFieldErrors(found, reading.language, wants && ((key) => wants(toSentKey(key, input))))
  if (found.length < issues.length) {
    // To live validation no errors would mean valid, though the field that it asks about may not have been reached.
    if (!hasErrors(errors)) throw limitError('issues', reading.budget.limits)
    const surplus = Object.keys(errors)[MAX_ERROR_FIELDS - 1]
    if (surplus !== undefined) delete errors[surplus]
    addError(errors, FORM_KEY, say(reading.language, 'moreErrors'))
  }
  const faulty = new Set(issues.map((issue) => issue.path?.[0]))
  const failed = new Set(found.filter((issue) => !issue['ofGroup']).map((issue) => issue.path?.[0]))
  const passed: Tree = {}
  if (isPlainObject(value))
    for (const key of Object.keys(value)) if (!faulty.has(key)) put(passed, key, value[key])
  return { valid: false, errors, failed, passed }
}
