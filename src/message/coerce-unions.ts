import type { $ZodType } from 'zod/v4/core'
import { type Coercer, isBlank, lastOf } from './coercer.js'
import { readChoice } from './scalars.js'
import { accepts, probe, tagsOf } from './schema.js'
import { isTree, own } from './tree.js'

interface Option {
  schema: $ZodType
  coerce: Coercer
}

/** Takes the first option that accepts the value as it is, else the first that accepts it coerced. */
export function unionCoercer(options: Option[]): Coercer {
  return (value, form) => {
    for (const { schema, coerce } of options) {
      if (!accepts(schema, value)) continue
      // The option's rules on line ends and empty fields still apply.
      const coerced = coerce(value, form)
      return coerced === value || accepts(schema, coerced) ? coerced : value
    }

    let closest: { value: unknown } | undefined
    for (const { schema, coerce } of options) {
      const coerced = coerce(value, form)
      const issues = coerced === value ? undefined : probe(schema, coerced)
      if (issues?.length === 0) return coerced
      // An option of the right type that only fails a check gives the most helpful error.
      if (issues?.every((issue) => issue.continue)) closest ??= { value: coerced }
    }
    if (closest) return closest.value
    return isBlank(value, form) ? undefined : value
  }
}

export function discriminatedCoercer(options: Option[], discriminator: string): Coercer {
  const byTag = new Map<unknown, Coercer>()
  for (const { schema, coerce } of options) {
    for (const tag of tagsOf(schema, discriminator)) byTag.set(tag, coerce)
  }
  const tags = new Set(byTag.keys())

  return (value, form) => {
    if (isBlank(value, form)) return undefined
    const tree = value === undefined && form ? {} : value
    if (!isTree(tree)) return value
    const sent = lastOf(own(tree, discriminator))
    let tag = readChoice(sent, tags)
    if (!tags.has(tag) && isBlank(tag, form)) tag = undefined
    // A tag that is a checkbox is not sent when it is false.
    if (sent === undefined && form && !tags.has(undefined) && tags.has(false)) tag = false
    const coerce = byTag.get(tag)
    // A missing value goes on as missing, so that the option's guard against recursion sees it.
    return coerce ? coerce(value, form) : tree
  }
}
