import { limitError, type Limits } from './limits.js'
import { skippedIndexesOf } from './parse/sparse.js'

/**
 * What each piece of work counts against `limits.steps`, in rough proportion to its time. The size of a body does
 * not bound that work: 10,000 empty rows for 50 fields and 5 options are 29 kB, and ask for millions of checks.
 */
export const STEPS = {
  /** Looking at one field or item. */
  value: 1,
  /** Adding, changing or removing one field. */
  change: 6,
  /** Looking at one key of a record, which V8 keeps in a hash table. */
  key: 8,
  /** Making a list of the fields `a[0]`, `a[1]` and so on, or a set of a list. */
  convert: 30,
  /** One slot that V8 reserves in an object with sparse numeric keys. */
  skippedIndex: 0.5,
  /** Comparing two keys, as zod does for each pair when it merges the sides of an intersection. */
  pairOfKeys: 0.012,
  /** Running a schema that holds others. */
  schema: 8,
  /** Passing an issue up by one level. */
  issue: 8,
  /** Trying one option of a union. */
  option: 12,
  /** Comparing the tags of an object with those of one option. */
  tags: 3,
  /** Scoring an object or list that an option does not take. */
  failure: 30,
  /** Keeping what a union made of an object or list. */
  remember: 20,
  /** Waiting for a schema that holds async code or a transform. */
  promise: 25,
  /** Asking `Intl` for the offset of a time zone. */
  offset: 35,
  /** Putting an issue into words. */
  message: 200,
  /** Splitting off one field, to validate it on its own. */
  split: 12,
  /** Validating one field on its own when that takes promises. */
  part: 90,
} as const

/** Counts the work of coercing and validating one message. */
export class Budget {
  readonly limits: Limits
  #left: number

  constructor(limits: Limits) {
    this.limits = limits
    this.#left = limits.steps
  }

  /** Counts work, and tells whether it may go on. Use it within zod, which must not be left by a throw. */
  allows(steps: number): boolean {
    return (this.#left -= steps) >= 0
  }

  /** Counts work, and throws the refusal once there has been too much. */
  spend(steps: number): void {
    if (!this.allows(steps)) throw limitError('steps', this.limits)
  }

  /** Throws the refusal if work was cut short. */
  check(): void {
    this.spend(0)
  }
}

/** The work of copying an object whose keys the request chose. */
export function stepsForKeys(tree: object): number {
  return Object.keys(tree).length * STEPS.key + skippedIndexesOf(tree) * STEPS.skippedIndex
}
