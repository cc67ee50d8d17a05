import { inertiaError } from '../utils/errors.js'
import { abandon } from '../props/abandon.js'
import { resolve } from '../props/resolve.js'
import { joinPath } from '../props/selection.js'

/** The major version of the Inertia client. */
export type ClientVersion = 2 | 3

/** What a bigint in a page arrives as. */
export type BigInts = 'bigint' | 'string'

const markers = new WeakSet<object>()

/** How a bigint travels: as its digits, or as a marker that clients from 3.8 on turn back into a bigint. */
export const BIGINT_ENCODERS: Record<BigInts, (value: bigint) => unknown> = {
  string: (value) => value.toString(),
  bigint(value) {
    const marker = { $bigint: value.toString() }
    markers.add(marker)
    return marker
  },
}

/**
 * Turns `{ $bigint: '5' }` into `'5'`, for a page with `bigints: 'string'`. Flash is stored before its page is known,
 * so it may hold markers.
 */
export function markersToDigits(flash: Record<string, unknown>): Record<string, unknown> {
  return reviveMarkers(JSON.stringify(flash), String) as Record<string, unknown>
}

/** On a page with bigints, the client would turn an app's own `{ $bigint: text }` into a number, or throw on it. */
export function refuseFalseMarkers(value: unknown, path: string): void {
  if (typeof value !== 'object' || value === null || markers.has(value)) return
  if (typeof (value as { $bigint?: unknown }).$bigint === 'string') {
    throw inertiaError(
      'INERTIA_PROP_RESERVED',
      `The value at "${path}" has a key named $bigint, which the client would misread on a page that also has a bigint. Send that value, or the bigints, as text.`,
    )
  }
  for (const [key, member] of Object.entries(value)) refuseFalseMarkers(member, joinPath(path, key))
}

/** Flash data as JSON can hold it, in the session and in the page alike. */
export function encodeFlash(
  flash: object,
  client: ClientVersion,
): { flash: Record<string, unknown>; hasBigInts: boolean } {
  const resolved = resolve({ flash }, { bigint: BIGINT_ENCODERS[client === 2 ? 'string' : 'bigint'] })
  if (resolved instanceof Promise) {
    abandon(resolved)
    throw inertiaError('INERTIA_FLASH_NOT_DATA', 'Flash data cannot hold a promise. Await the value first.')
  }
  const encoded = resolved.props['flash']
  if (typeof encoded !== 'object' || encoded === null || Array.isArray(encoded)) {
    throw inertiaError('INERTIA_FLASH_NOT_DATA', "Flash data must be an object, such as { notice: 'Saved' }.")
  }
  if (resolved.hasBigInts && client === 3) refuseFalseMarkers(resolved.props, '')
  // A copy, so that the fields of a class instance are stored and merged like any others.
  return { flash: { ...encoded } as Record<string, unknown>, hasBigInts: resolved.hasBigInts }
}

/** Reads a page's JSON as the client does. */
export function parsePage<Page extends { preserveBigIntegers?: boolean }>(json: string): Page {
  const page = JSON.parse(json) as Page
  return page.preserveBigIntegers ? (reviveMarkers(json, BigInt) as Page) : page
}

export function reviveMarkers(json: string, revive: (digits: string) => unknown): unknown {
  return JSON.parse(json, (_, value: { $bigint?: unknown } | null) =>
    typeof value?.$bigint === 'string' ? revive(value.$bigint) : value,
  )
}
