import { remember } from './remember.js'

export interface Zone {
  /** Its IANA name, such as `Europe/Berlin`. */
  name: string
  /** How many milliseconds its clocks are ahead of UTC at an instant. */
  offsetAt(instant: number): number
}

const DAY = 86_400_000
/** The last instant that a `Date` can hold. */
const MAX_INSTANT = 8.64e15
const MAX_NAME_LENGTH = 64
const OFFSET = /GMT([+−-])(\d\d):(\d\d)(?::(\d\d))?/

const zoneNamed = remember((name): Zone | undefined => {
  let formatter: Intl.DateTimeFormat
  try {
    formatter = new Intl.DateTimeFormat('en', {
      timeZone: name,
      timeZoneName: 'longOffset',
      second: 'numeric',
    })
  } catch {
    return undefined
  }
  return {
    name,
    offsetAt(instant) {
      const text = formatter.format(Math.max(-MAX_INSTANT, Math.min(instant, MAX_INSTANT)))
      const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(text) ?? []
      return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))
    },
  }
})

/** The zone of that name. Anything else, such as `Mars/Olympus` or a number, gives `undefined`. */
export function findZone(name: unknown): Zone | undefined {
  return typeof name === 'string' && name.length <= MAX_NAME_LENGTH ? zoneNamed(name) : undefined
}

/**
 * The instant at which a zone's clocks show a time, which is given as if it were UTC.
 * Of a time that they show twice it is the first, and for one that they skip it is `undefined`.
 */
export function instantIn(zone: Zone, clockTime: number): number | undefined {
  // All times of one day look up the same two instants, so that `message/reading.ts` can cache the offsets.
  const midnight = Math.floor(clockTime / DAY) * DAY
  const before = zone.offsetAt(midnight - DAY)
  const after = zone.offsetAt(midnight + 2 * DAY)
  if (before === after) return clockTime - before
  const offset = [before, after].find((each) => zone.offsetAt(clockTime - each) === each)
  return offset === undefined ? undefined : clockTime - offset
}
