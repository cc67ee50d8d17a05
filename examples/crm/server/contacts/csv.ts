import type { Readable } from 'node:stream'
import { stringify } from 'csv-stringify'
import type { Contact } from './contacts.js'

const HEADINGS = ['Name', 'Email', 'Organisation', 'Status', 'VIP', 'Phones', 'Notes']

export function toCsv(contacts: Contact[]): Readable {
  const rows = contacts.map((contact) => [
    contact.name,
    contact.email,
    contact.organisation,
    contact.status,
    contact.vip ? 'yes' : 'no',
    contact.phones.map(({ kind, number }) => `${kind}: ${number}`).join('; '),
    contact.notes,
  ])
  // A spreadsheet would run a cell that begins with = + - or @, and needs the byte-order mark to read UTF-8.
  return stringify([HEADINGS, ...rows], { escape_formulas: true, bom: true })
}
