import type { $ZodType } from 'zod/v4/core'
import { type Coercer, isBlank, lastOf } from './coercer.js'
import { type Fit, fitOf, NEARLY, REFUSES, TAKES } from './fit.js'
import { remembered } from './memo.js'
import { meantFor, partsOf } from './parts.js'
import { readChoice } from './scalars.js'
import { declaredKeys, inputOf, tagsOf } from './schema.js'
import { isBranch, isRepeated, isTree, own } from './tree.js'

interface Option {
  schema: $ZodType
  coerce: Coercer
}

/** What one option makes of a value. */
interface Reading {
  schema: $ZodType
  value: unknown
  fit: Fit
  /** How many of the values that were sent it would drop. */
  lost: number
}

/** Takes the first option that accepts the value as it is, else the first that accepts it coerced. */
export function unionCoercer(options: Option[]): Coercer {
  function choose(value: unknown, form: boolean): unknown {
    for (const { schema, coerce } of options) {
      if (fitOf(schema, value) !== TAKES) continue
      // The option's rules on line ends and empty fields still apply.
      const coerced = coerce(value, form)
      return coerced === value || fitOf(schema, coerced) === TAKES ? coerced : value
    }

    const readings: Reading[] = []
    for (const { schema, coerce } of options) {
      const coerced = coerce(value, form)
      const reading = {
        schema,
        value: coerced,
        fit: fitOf(schema, coerced),
        lost: lostBy(schema, value, coerced),
      }
      if (reading.fit === TAKES && reading.lost === 0) return coerced
      readings.push(reading)
    }
    // `{ or: [...] }` must not be taken for an `{ and: [] }` whose empty list the form left out.
    const candidates = readings.filter(
      (reading) => reading.fit !== REFUSES || (isBranch(value) && hasParts(reading)),
    )
    const closest = least(candidates, (reading) => reading.lost)
    const taken = closest.find((reading) => reading.fit === TAKES)
    if (taken) return taken.value

    // An option of the right type gives the most helpful errors.
    const [meant, rival] = least(closest, faultsOf)
    if (meant && !rival && isBranch(meant.value)) meantFor(meant.value, meant.schema)
    if (meant) return meant.value
    return isBlank(value, form) ? undefined : value
  }
  return (value, form) => remembered(options, value, () => choose(value, form))
}

const keysOf = new WeakMap<$ZodType, ReturnType<typeof declaredKeys>>()

function lostBy(schema: $ZodType, sent: unknown, coerced: unknown): number {
  if (isRepeated(sent)) return Array.isArray(coerced) || coerced instanceof Set ? 0 : sent.length - 1
  if (!isTree(sent) || !isTree(coerced)) return 0
  const declared = keysOf.get(schema) ?? declaredKeys(schema)
  keysOf.set(schema, declared)
  return declared.open ? 0 : Object.keys(sent).filter((key) => !declared.keys.has(key)).length
}

function hasParts({ schema, value }: Reading): boolean {
  return partsOf(inputOf(schema), value) !== undefined
}

/** Weighs what is wrong with a reading. A wrong type, such as another option's tag, counts for most. */
function faultsOf({ schema, value, fit }: Reading): number {
  const parts = fit === NEARLY ? [] : (partsOf(inputOf(schema), value) ?? [])
  return parts.reduce((sum, part) => sum + TAKES - fitOf(part.schema, part.value), 0)
}

function least(readings: Reading[], cost: (reading: Reading) => number): Reading[] {
  if (readings.length < 2) return readings
  const costs = readings.map(cost)
  const lowest = Math.min(...costs)
  return readings.filter((_, index) => costs[index] === lowest)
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
