import { toAsciiDigits } from './digits.js'
import type { Language } from './language.js'
import { instantIn } from './zones.js'

const DATE =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(Z|([+-])(\d\d)(?::?(\d\d))?)?)?$/i
/** Longer text is not converted to ASCII digits, since it cannot be a date. */
const MAX_TYPED_LENGTH = 80

/**
 * Reads ISO 8601 only, where `new Date(text)` would guess and use the server's zone. A time with no zone is in the
 * request's, and a date with no time is midnight UTC. Anything else comes back unchanged, for the schema to refuse.
 */
export function readDate(value: unknown, language: Language): unknown {
  const parsed = parseDate(value)
  if (!parsed) return value
  const zone = parsed.isLocal ? language.zone() : undefined
  const date = new Date(zone ? (instantIn(zone, parsed.time) ?? Number.NaN) : parsed.time)
  return Number.isNaN(date.getTime()) ? value : date
}

/** Whether it is a valid date and time with no zone, as `<input type="datetime-local">` sends. */
export function isLocalTime(value: unknown): boolean {
  return parseDate(value)?.isLocal === true
}

/** The name of the request's zone, if its clocks never show this time. */
export function zoneThatSkips(value: unknown, language: Language): string | undefined {
  const parsed = parseDate(value)
  if (!parsed?.isLocal) return undefined
  const zone = language.zone()
  return zone && instantIn(zone, parsed.time) === undefined ? zone.name : undefined
}

/** `time` is in milliseconds since 1970. A time with no zone (`isLocal`) is read as if it were UTC. */
function parseDate(value: unknown): { time: number; isLocal: boolean } | undefined {
  if (typeof value !== 'string') return undefined
  const text = value.trim()
  const match = DATE.exec(text) ?? (text.length <= MAX_TYPED_LENGTH ? DATE.exec(toAsciiDigits(text)) : null)
  if (!match) return undefined
  const part = (group: number): number => Number(match[group] ?? 0)
  const date = new Date(0)
  const midnight = date.setUTCFullYear(part(1), part(2) - 1, part(3))
  // A day or month that does not exist rolls over into another month.
  if (date.getUTCMonth() !== part(2) - 1) return undefined
  if (match[4] === undefined) return { time: midnight, isLocal: false }

  const [hour, minute, second] = [part(4), part(5), part(6)]
  if (hour > 23 || minute > 59 || second > 59 || part(10) > 23 || part(11) > 59) return undefined
  const offset = (match[9] === '-' ? -1 : 1) * (part(10) * 60 + part(11))
  const milliseconds = Number((match[7] ?? '').slice(0, 3).padEnd(3, '0'))
  const time = date.setUTCHours(hour, minute - offset, second, milliseconds)
  return Number.isNaN(time) ? undefined : { time, isLocal: match[8] === undefined }
}
