import { toAsciiDigits } from './digits.js'
import type { Language } from './language.js'
import { instantIn } from './zones.js'

const HOURS = '([01]\\d|2[0-3])'
const SIXTY = '([0-5]\\d)'
const TIME = `${HOURS}:${SIXTY}(?::${SIXTY}(?:[.,](\\d{1,3})\\d*)?)?`
const OFFSET = `(Z|([+-])${HOURS}(?::?${SIXTY})?)`
const DATE = new RegExp(`^(\\d{4}|[+-]\\d{6})-(\\d\\d)-(\\d\\d)(?:[T ]${TIME}${OFFSET}?)?$`, 'i')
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
  const month = Number(match[2]) - 1
  const date = new Date(0)
  const midnight = date.setUTCFullYear(Number(match[1]), month, Number(match[3]))
  // A day or month that does not exist rolls over into another month.
  if (date.getUTCMonth() !== month) return undefined
  if (match[4] === undefined) return { time: midnight, isLocal: false }

  const offset = match[9]
    ? (match[9] === '-' ? -1 : 1) * (Number(match[10]) * 60 + Number(match[11] ?? 0))
    : 0
  const seconds = (Number(match[4]) * 60 + Number(match[5]) - offset) * 60 + Number(match[6] ?? 0)
  const time = date.setTime(midnight + seconds * 1000 + (match[7] ? Number(match[7].padEnd(3, '0')) : 0))
  return Number.isNaN(time) ? undefined : { time, isLocal: match[8] === undefined }
}
