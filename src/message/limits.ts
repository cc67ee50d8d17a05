import { inertiaError, optionError } from '../utils/errors.js'

/**
 * Bounds on what one request may send. Sizes are in bytes; `Infinity` lifts a bound.
 * The defaults of `containers`, `skippedIndexes`, `issues` and `steps` grow in proportion when `fields` is raised.
 */
export interface Limits {
  /** The body, not counting files. Default: 1 MiB. */
  bodySize: number
  /** The number of values, and so the length of an array. Default: 10,000. */
  fields: number
  /** Levels of nesting. Default: 32. */
  depth: number
  /** The number of objects and lists. Default: 25,000. */
  containers: number
  /** The numbers that numeric keys leave out, in all: `{ "1000": 1 }` skips 1,000. Default: 1,500,000. */
  skippedIndexes: number
  /** How many faults validation works out before it stops. Default: 5,000. */
  issues: number
  /** The work of coercion and validation together. A plain field takes a few steps. Default: 1,000,000. */
  steps: number
  /** One file. Default: 25 MiB. */
  fileSize: number
  /** The number of files. Default: 100. */
  files: number
  /** All files together. Default: 100 MiB. */
  uploadSize: number
}

const MiB = 1024 * 1024

export const DEFAULT_LIMITS: Limits = {
  bodySize: MiB,
  fields: 10_000,
  depth: 32,
  containers: 25_000,
  skippedIndexes: 1_500_000,
  issues: 5000,
  steps: 1_000_000,
  fileSize: 25 * MiB,
  files: 100,
  uploadSize: 100 * MiB,
}

/** The limits that an inner scope or a mount sets, over those of the outer scope. */
export function mergeLimits(outer: Partial<Limits> = {}, inner: Partial<Limits> = {}): Partial<Limits> {
  const limits = { ...outer }
  for (const [name, value] of Object.entries(inner)) {
    if (!(name in DEFAULT_LIMITS))
      throw optionError(`There is no limit "${name}". Use ${Object.keys(DEFAULT_LIMITS).join(', ')}.`)
    if (value === undefined) continue
    if (typeof value !== 'number' || !(value >= 0))
      throw optionError(`limits.${name} must be a number, 0 or more.`)
    limits[name as keyof Limits] = value
  }
  return limits
}

/** `{ fields: 100_000 }` also allows ten times the work, or else such a body would be refused for another limit. */
export function withDefaults(given: Partial<Limits>): Limits {
  const limits = { ...DEFAULT_LIMITS }
  const scale = Math.max(1, (given.fields ?? 0) / limits.fields)
  for (const name of ['containers', 'skippedIndexes', 'issues', 'steps'] as const)
    limits[name] = Math.ceil(limits[name] * scale)
  return { ...limits, ...given }
}

/** A request that cannot be read. */
export function requestError(statusCode: 400 | 413 | 415, code: `INERTIA_${string}`, message: string): Error {
  return inertiaError(code, message, { statusCode })
}

const EXCESS = {
  bodySize: 'The request body is too large',
  fields: 'The request has too many fields',
  depth: 'The request is nested too deeply',
  containers: 'The request has too many objects and lists',
  skippedIndexes: 'The numeric keys of the request leave too many gaps',
  issues: 'The request has too many faults to check',
  steps: 'The request takes too much work to check',
  files: 'The request has too many files',
  uploadSize: 'The files are too large together',
}

export function limitError(name: keyof typeof EXCESS, limits: Limits): Error {
  const value = name.endsWith('Size') ? `${limits[name]} bytes` : limits[name]
  return requestError(
    name === 'depth' ? 400 : 413,
    'INERTIA_LIMIT',
    `${EXCESS[name]}: limits.${name} is ${value}.`,
  )
}
