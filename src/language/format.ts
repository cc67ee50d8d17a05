import type { Format } from './catalogue.js'
import { notationOf, toDecimal } from './notation.js'
import { lazy, remember } from './remember.js'
import type { Zone } from './zones.js'

const DAY = 86_400_000
const KiB = 1024
const MiB = KiB * KiB

/** The `Format` of a valid language tag. `zone` is asked only for a date with a time. */
export function formatFor(tag: string, zone: () => Zone | undefined): Format {
  const { number, count, size, or, and } = formatsOf(tag)
  return { number, count, size, or, and, date: (value) => formatDate(value, tag, zone) }
}

// An Intl object takes far longer to make than to use, and most languages never need all of them.
const formatsOf = remember((tag): Omit<Format, 'date'> => {
  const plurals = lazy(() => new Intl.PluralRules(tag))
  const or = lazy(() => new Intl.ListFormat(tag, { type: 'disjunction' }))
  const and = lazy(() => new Intl.ListFormat(tag, { type: 'conjunction' }))
  const number = numberFormat(tag)
  const count: Format['count'] = (value, forms) =>
    (forms[plurals().select(value)] ?? forms.other).replaceAll('#', number(value))
  return {
    number,
    count,
    size: isEnglish(tag) ? binarySizeFormat(number, count) : sizeFormat(tag),
    or: (items) => or().format(items),
    and: (items) => and().format(items),
  }
})

function isEnglish(tag: string): boolean {
  return tag === 'en' || tag.startsWith('en-')
}

/**
 * People copy a limit from a message into the field, so thousands are separated only if `toDecimal` can read the
 * result.
 */
function numberFormat(tag: string): Format['number'] {
  const notation = notationOf(tag)
  const grouped = lazy(() => new Intl.NumberFormat(tag, { maximumFractionDigits: 20 }))
  const plain = lazy(() => new Intl.NumberFormat(tag, { maximumFractionDigits: 20, useGrouping: false }))
  return (value) => {
    if (notation === 'point') return plain().format(value)
    const text = grouped().format(value)
    return toDecimal(text, notation, false) === undefined ? plain().format(value) : text
  }
}

function binarySizeFormat(number: Format['number'], count: Format['count']): Format['size'] {
  return (bytes) => {
    if (bytes < KiB) return count(bytes, { one: '# byte', other: '# bytes' })
    const [unit, name] = bytes < MiB ? [KiB, 'KiB'] : [MiB, 'MiB']
    return `${number(Number((bytes / unit).toFixed(2)))} ${name}`
  }
}

/** Intl has no binary units, and people call both 5,000,000 and 5 × 1024 × 1024 bytes "5 MB". */
function sizeFormat(tag: string): Format['size'] {
  const inUnit = (unit: string, unitDisplay: 'long' | 'short' = 'short'): (() => Intl.NumberFormat) =>
    lazy(() => new Intl.NumberFormat(tag, { style: 'unit', unit, unitDisplay, maximumFractionDigits: 2 }))
  const units = [inUnit('byte', 'long'), inUnit('kilobyte'), inUnit('megabyte'), inUnit('gigabyte')] as const
  return (bytes) => {
    const base = bytes % KiB === 0 && bytes % 1_000_000 !== 0 ? KiB : 1000
    const power = ([3, 2, 1] as const).find((each) => bytes >= base ** each) ?? 0
    return units[power]().format(bytes / base ** power)
  }
}

const dayFormat = remember((tag) => new Intl.DateTimeFormat(tag, { dateStyle: 'long', timeZone: 'UTC' }))

const timeFormat = remember((tagAndZone) => {
  const [tag, timeZone] = tagAndZone.split(' ')
  // Without a zone of the user's, the long style adds "UTC".
  const timeStyle = timeZone === undefined ? 'long' : 'medium'
  return new Intl.DateTimeFormat(tag, { dateStyle: 'long', timeStyle, timeZone: timeZone ?? 'UTC' })
})

/** English has ISO dates, which readers on both sides of the Atlantic take the same way. */
function formatDate(value: Date, tag: string, zoneOf: () => Zone | undefined): string {
  const isDay = value.getTime() % DAY === 0
  const zone = isDay ? undefined : zoneOf()
  if (zone) return timeFormat(`${tag} ${zone.name}`).format(value)
  if (isEnglish(tag)) return value.toISOString().replace('T00:00:00.000Z', '')
  return (isDay ? dayFormat(tag) : timeFormat(tag)).format(value)
}
