import { setOwn } from '../utils/objects.js'

/** What waits for the next page. `fastify/session/pending.ts` has its rules, and `pending-format.ts` its stored form. */
export interface Pending {
  /** Messages by error bag, then by field. The default bag is `''`. */
  errors?: Record<string, Record<string, string[]>>
  flash?: Record<string, unknown>
  /** Whether `flash` holds encoded bigints. */
  bigints?: true
  clearHistory?: true
  preserveFragment?: true
  /** Keys of once props to send again. */
  refresh?: string[]
  /** How many invalid GET visits in a row were sent back. */
  bounces?: number
  /** When it is no longer shown, in milliseconds since 1970. */
  expires?: number
}

/** Merges two pending states. Where both have the same flash key or error bag, `later` wins. */
export function combine(earlier: Pending | undefined, later: Pending | undefined): Pending | undefined {
  if (!earlier || !later) return later ?? earlier
  const combined = { ...earlier, ...later }
  if (earlier.errors && later.errors) combined.errors = { ...earlier.errors, ...later.errors }
  if (earlier.flash && later.flash) combined.flash = { ...earlier.flash, ...later.flash }
  if (earlier.refresh && later.refresh)
    combined.refresh = [...new Set([...earlier.refresh, ...later.refresh])]
  return combined
}

export function hasExpired({ expires }: Pending): boolean {
  return expires !== undefined && expires <= Date.now()
}

/** The part that never expires: `clearHistory` and `refresh`, which keep one user's data from the browser's next user. */
export function lastingPart({ clearHistory, refresh }: Pending): Pending | undefined {
  if (!clearHistory && !refresh) return undefined
  return { ...(clearHistory && { clearHistory }), ...(refresh && { refresh }) }
}

/** The `errors` prop. */
export function toErrorsProp(
  bags: NonNullable<Pending['errors']>,
  allErrors: boolean,
): Record<string, unknown> {
  const prop: Record<string, unknown> = {}
  for (const [bag, errors] of Object.entries(bags)) {
    const fields = bag === '' ? prop : {}
    for (const [key, messages] of Object.entries(errors))
      setOwn(fields, key, allErrors ? messages : messages[0])
    if (bag !== '') setOwn(prop, bag, fields)
  }
  return prop
}
