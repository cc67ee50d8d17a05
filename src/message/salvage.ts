import type { $ZodCheck, $ZodRawIssue, $ZodType } from 'zod/v4/core'
import { defOf, discriminatorOf, innerOf, type Outcome, run, tagsOf } from './schema.js'
import { isTree, own, put, type Tree } from './tree.js'
import { defaultMessage } from './wording.js'

/** An error thrown by the app's refinement or transform on a value that had nothing else wrong with it. */
export interface Crash {
  path: PropertyKey[]
  error: unknown
}

export interface Salvaged extends Outcome {
  crashes: Crash[]
}

/**
 * Validates a value that is known to be incomplete, piece by piece. zod gives up on an object's refinements when
 * any field has the wrong type, and on everything when a refinement throws; this carries on through both.
 * With `refine`, refinements run on what did pass. The result's value holds the fields that passed.
 */
export async function salvage(schema: $ZodType, input: unknown, refine: boolean): Promise<Salvaged> {
  const issues: $ZodRawIssue[] = []
  const crashes: Crash[] = []

  /** Runs a schema or check, and files what it finds under `path`. */
  async function attempt(
    outcome: Outcome,
    path: PropertyKey[],
    sound: boolean,
    step: () => unknown,
  ): Promise<Outcome> {
    let result = outcome
    try {
      result = ((await step()) as Outcome | undefined) ?? outcome
    } catch (error) {
      if (sound && outcome.issues.length === 0) crashes.push({ path, error })
    }
    for (const issue of result.issues) issues.push({ ...issue, path: [...path, ...(issue.path ?? [])] })
    return result
  }

  async function visit(part: $ZodType, value: unknown, path: PropertyKey[]): Promise<unknown> {
    const before = issues.length
    const assembled = await visitParts(part, value, path)
    if (assembled === undefined) {
      const leaf: Outcome = { value, issues: [] }
      const crashed = crashes.length
      const result = await attempt(leaf, path, true, () =>
        run(part, leaf, { async: true, error: defaultMessage }),
      )
      return crashes.length === crashed && result.issues.every((issue) => issue.continue)
        ? result.value
        : undefined
    }
    const sound = issues.length === before
    for (const check of sound || refine ? (defOf(part).checks ?? []) : []) {
      const outcome: Outcome = { value: assembled, issues: [] }
      await attempt(outcome, path, sound, async () => {
        await (check as $ZodCheck<unknown>)._zod.check(outcome)
      })
    }
    return assembled
  }

  /** The value of a container, put together from its parts. `undefined` for anything else. */
  async function visitParts(part: $ZodType, value: unknown, path: PropertyKey[]): Promise<unknown> {
    const def = defOf(part)
    if (def.type === 'array' && Array.isArray(value)) {
      const items: unknown[] = []
      for (const [index, item] of value.entries())
        items.push(await visit(def.element, item, [...path, index]))
      return items
    }
    if (!isTree(value) && !Array.isArray(value)) return undefined
    const inner = def.type === 'catch' ? undefined : innerOf(part)
    if (inner && !(def.type === 'pipe' && defOf(inner).type === 'transform'))
      return visitInner(inner, value, path)
    if (!isTree(value)) return undefined

    if (def.type === 'object' || def.type === 'record') {
      const fields =
        def.type === 'object'
          ? Object.entries(def.shape)
          : Object.keys(value).map((key) => [key, def.valueType] as const)
      const result: Tree = {}
      for (const [key, field] of fields) {
        const parsed = await visit(field, own(value, key), [...path, key])
        if (parsed !== undefined) put(result, key, parsed)
      }
      return result
    }
    if (def.type === 'intersection') {
      return Object.assign({}, await visit(def.left, value, path), await visit(def.right, value, path))
    }
    const discriminator = discriminatorOf(def)
    if (def.type !== 'union' || discriminator === undefined) return undefined
    const option = def.options.find((each) => tagsOf(each, discriminator).has(own(value, discriminator)))
    return option && visitInner(option, value, path)
  }

  // `{}` rather than `undefined` for a failure, which would have the caller run the same schema again.
  const visitInner = async (inner: $ZodType, value: unknown, path: PropertyKey[]): Promise<unknown> =>
    (await visit(inner, value, path)) ?? {}

  return { value: await visit(schema, input, []), issues, crashes }
}
