import type { RedirectOptions } from '../../endpoint/response.js'
import { FORM_KEY, type FieldErrors, MAX_ERROR_FIELDS } from '../../message/errors.js'
import { combine, type Delivery } from '../../page/delivery.js'
import { encodeFlash } from '../../page/wire.js'
import type { Exchange } from '../exchange.js'
import { fromEntry, type Pending, toEntry } from './pending-format.js'
import { readEntry, removeEntry, writeEntry } from './access.js'

/** How many kinds of background request can have something waiting. The oldest is folded into the next. */
const MAX_PENDING = 4

/** Keys and bags come from the request, so their length and number are bounded like the fields'. */
const MAX_ERROR_CHARACTERS = 64 * 1024
const MAX_BAGS = 8

const CUT_NOTICE = 'There are more errors than can be shown'

/** What a Response's options leave for the next page, if anything. */
export function deliveryOf(
  { settings }: Exchange,
  { flash, clearHistory, preserveFragment, refresh }: Omit<RedirectOptions, 'status'>,
): Delivery | undefined {
  let delivery: Delivery | undefined
  if (flash && Object.keys(flash).length > 0) {
    const encoded = encodeFlash(flash, settings.client)
    delivery = { flash: encoded.flash, ...(encoded.hasBigInts && { bigints: true }) }
  }
  if (clearHistory) (delivery ??= {}).clearHistory = true
  if (preserveFragment) (delivery ??= {}).preserveFragment = true
  if (refresh?.length) (delivery ??= {}).refresh = [refresh].flat()
  return delivery
}

export function addOutgoing(exchange: Exchange, delivery: Delivery | undefined): void {
  if (delivery) (exchange.outgoing ??= []).push(delivery)
}

export function outgoingOf({ outgoing }: Exchange): Delivery | undefined {
  return outgoing?.reduce<Delivery | undefined>(combine, undefined)
}

/** Moves what this request has for the next page into the session, whichever session it has by now. */
export function storeOutgoing(exchange: Exchange): void {
  const { visit } = exchange
  const outgoing = visit.isPrefetch ? lasting(outgoingOf(exchange)) : outgoingOf(exchange)
  exchange.outgoing = undefined
  if (!outgoing || visit.precognition) return
  const waiting = fromEntry(readEntry(exchange)) ?? []
  const others = waiting.filter((each) => each.for !== visit.reload)
  const own = waiting.find((each) => each.for === visit.reload)
  const pending: Pending[] = [...others, { for: visit.reload, ...combine(own, outgoing) }]
  const [oldest, next] = pending
  if (pending.length > MAX_PENDING && oldest && next)
    pending.splice(0, 2, { ...combine(oldest, next), for: next.for })
  writeEntry(exchange, shrinking(pending))
}

/** What a prefetch may store. Its flash would show on whichever page comes next, for a link only hovered over. */
function lasting({ clearHistory, refresh }: Delivery = {}): Delivery | undefined {
  return clearHistory || refresh
    ? { ...(clearHistory && { clearHistory }), ...(refresh && { refresh }) }
    : undefined
}

export interface Claim {
  delivery: Delivery | undefined
  /** Takes the delivery out of the session. Called once the page is sure to go out. */
  settle(): void
}

/** What waits in the session for this visit. A background request gets only what one just like it stored. */
export function claimPending(exchange: Exchange): Claim | undefined {
  const { visit, request } = exchange
  const entry = readEntry(exchange)
  if (entry === undefined || visit.isUnseen || visit.precognition) return undefined
  const waiting = fromEntry(entry)
  if (!waiting && visit.reload === '')
    request.log.warn('The inertia entry in the session cannot be read, and is dropped.')
  const taken = (waiting ?? []).filter((each) => visit.reload === '' || each.for === visit.reload)
  if (visit.reload !== '' && taken.length === 0) return undefined
  const left = (waiting ?? []).filter((each) => !taken.includes(each))
  return {
    delivery: taken.reduce<Delivery | undefined>(combine, undefined),
    settle: () => (left.length > 0 ? writeEntry(exchange, shrinking(left)) : removeEntry(exchange)),
  }
}

/** The entry, then ever smaller forms of it: one short message a field, and then fewer fields. */
function* shrinking(pending: Pending[]): Generator<object> {
  if (pending.every(isSmall)) yield toEntry(pending)
  else {
    const whole = mapErrors(pending, (errors) => cut(errors, MAX_ERROR_FIELDS, false))
    if (whole.every(isSmall)) yield toEntry(whole)
  }
  for (let fields = MAX_ERROR_FIELDS; fields >= 0; fields = Math.min(fields - 1, Math.floor(fields * 0.85))) {
    yield toEntry(mapErrors(pending, (errors) => cut(errors, fields, true)))
  }
}

function isSmall({ errors = {} }: Pending): boolean {
  const bags = Object.entries(errors)
  let characters = 0
  for (const [bag, fields] of bags) {
    const entries = Object.entries(fields)
    if (entries.length > MAX_ERROR_FIELDS) return false
    characters += bag.length
    for (const [key, messages] of entries) characters += key.length + messages.join().length
  }
  return bags.length <= MAX_BAGS && characters <= MAX_ERROR_CHARACTERS
}

function mapErrors(pending: Pending[], change: (errors: FieldErrors) => FieldErrors): Pending[] {
  return pending.map((each) => {
    if (!each.errors) return each
    const bags = Object.entries(each.errors)
      .slice(-MAX_BAGS)
      .map(([bag, errors]) => [bag, change(errors)] as const)
    return { ...each, errors: Object.fromEntries(bags) }
  })
}

function cut(errors: FieldErrors, fields: number, shorten: boolean): FieldErrors {
  const entries = Object.entries(errors)
  if (!shorten) return entries.length > fields ? Object.fromEntries(entries.slice(0, fields)) : errors
  const kept = entries
    .filter(([key]) => key.length <= 200)
    .slice(0, fields)
    .map(([key, [message = '']]) => [
      key,
      [message.length > 200 ? `${message.slice(0, 199).toWellFormed()}…` : message],
    ])
  return { ...(kept.length < entries.length && { [FORM_KEY]: [CUT_NOTICE] }), ...Object.fromEntries(kept) }
}
