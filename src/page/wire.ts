import { inertiaError } from '../endpoint/error.js'
import { abandon } from '../props/async.js'
import { resolve } from '../props/resolve.js'

/** The major version of the Inertia client. */
export type ClientVersion = 2 | 3

/** How a bigint travels. Only client 3 turns the marker back into a bigint. */
export const BIGINT_ENCODERS: Record<ClientVersion, (value: bigint) => unknown> = {
  2: (value) => value.toString(),
  3: (value) => ({ $bigint: value.toString() }),
}

/** Flash data as JSON can hold it, in the session and in the page alike. */
export function encodeFlash(
  flash: object,
  client: ClientVersion,
): { flash: Record<string, unknown>; hasBigInts: boolean } {
  const resolved = resolve({ flash }, { bigint: BIGINT_ENCODERS[client] })
  if (resolved instanceof Promise) {
    abandon(resolved)
    throw inertiaError('INERTIA_FLASH_NOT_DATA', 'Flash data cannot hold a promise. Await the value first.')
  }
  return { flash: resolved.props['flash'] as Record<string, unknown>, hasBigInts: resolved.hasBigInts }
}

/** Reads a page's JSON as the client does. */
export function parsePage<Page extends { preserveBigIntegers?: boolean }>(json: string): Page {
  const page = JSON.parse(json) as Page
  if (!page.preserveBigIntegers) return page
  return JSON.parse(json, (_, value: { $bigint?: unknown } | null) =>
    typeof value?.$bigint === 'string' ? BigInt(value.$bigint) : value,
  ) as Page
}
