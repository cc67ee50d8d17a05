import { setOwn } from '../utils/objects.js'
import { dateText } from './date-text.js'
import { SCAN_DEPTH } from './plain.js'

type Members = Record<string, unknown>

/**
 * The JSON of a resolved value. `JSON.stringify` spends most of its time on dates, so it gets copies that have text
 * in their place. The value itself keeps its `Date` objects, and a custom `stringify` gets those.
 */
export function encode(value: unknown, hasDates: boolean, stringify: (value: unknown) => string): string {
  const formatsDates = hasDates && stringify === JSON.stringify && typeof value === 'object' && value !== null
  return stringify(formatsDates ? (withDateTexts(value, 0) ?? value) : value)
}

/**
 * Replaces each date with its text, and copies only the objects that lead to a date. It returns `undefined` for data
 * deeper than `SCAN_DEPTH`, which may be a cycle.
 */
function withDateTexts(value: object, depth: number): object | string | undefined {
  if (depth > SCAN_DEPTH) return undefined
  const type: unknown = value.constructor
  if (type === Date) return dateText(value as Date)
  if (Array.isArray(value)) return type === Array ? itemsWithDateTexts(value, depth) : value
  if (type !== Object && type !== undefined) return value

  // Not a function of its own, since a second call for each row is measurably slower.
  const members = value as Members
  let copy: Members | undefined
  for (const key in members) {
    if (!Object.prototype.hasOwnProperty.call(members, key)) continue
    const member = members[key]
    if (typeof member !== 'object' || member === null) continue
    const formatted = withDateTexts(member, depth + 1)
    if (formatted === undefined) return undefined
    if (formatted !== member) (copy ??= copyOf(members))[key] = formatted
  }
  // A copy would lack a `toJSON` that is inherited or not enumerable, and send the fields that it hides.
  return copy && members['toJSON'] === undefined ? copy : members
}

function itemsWithDateTexts(items: unknown[], depth: number): object | undefined {
  let copy: unknown[] | undefined
  for (let index = 0; index < items.length; index++) {
    const item = items[index]
    if (typeof item !== 'object' || item === null) continue
    const formatted = withDateTexts(item, depth + 1)
    if (formatted === undefined) return undefined
    if (formatted !== item) (copy ??= items.slice())[index] = formatted
  }
  return copy && !('toJSON' in items) ? copy : items
}

function copyOf(members: Members): Members {
  if (members.constructor === Object) return { ...members }
  // A spread is several times slower than this for an object with no prototype, as some database drivers give.
  const copy: Members = {}
  for (const key of Object.keys(members)) setOwn(copy, key, members[key])
  return copy
}
