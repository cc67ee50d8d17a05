import type { STATUSES } from '../shared/choices.js'

// A fixed locale and zone give the same text on the server and in the browser, which hydration needs.
const formatter = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat('en-GB', { ...options, timeZone: 'UTC' })

const DAY = formatter({ day: 'numeric', month: 'long', year: 'numeric' })
const MONTH = formatter({ month: 'long', year: 'numeric' })

export const formatDay = (iso: string): string => DAY.format(new Date(iso))
export const formatMonth = (iso: string): string => MONTH.format(new Date(iso))

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`
}

export const STATUS_LABELS: Record<(typeof STATUSES)[number], string> = {
  lead: 'Lead',
  customer: 'Customer',
  former: 'Former',
}

export const PHONE_LABELS = { mobile: 'Mobile', work: 'Work', home: 'Home' }
