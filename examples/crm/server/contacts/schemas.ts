import { z } from 'zod'
import { MAX_PHONES, PHONE_KINDS, STATUSES } from '../../shared/choices.js'

export const phone = z.object({
  kind: z.enum(PHONE_KINDS),
  number: z
    .string()
    .trim()
    .max(30, 'Use at most 30 characters')
    .regex(/^\+?(?:[ ().-]*\d){5,}$/, 'Enter a phone number'),
})

export const contactFields = z.object({
  name: z.string().trim().min(1, 'Enter a name').max(100, 'Use at most 100 characters'),
  email: z.string().trim().toLowerCase().pipe(z.email('Enter an email address').max(254)),
  organisationId: z.int().nullable(),
  status: z.enum(STATUSES),
  vip: z.boolean(),
  phones: z.array(phone).max(MAX_PHONES, `Add at most ${MAX_PHONES} numbers`),
  notes: z.string().max(2000, 'Use at most 2,000 characters'),
})

/** A filter that cannot be read is left out, so that an old or edited link still shows the list. */
export const contactFilters = z.object({
  search: z.string().optional().catch(undefined),
  status: z.enum(STATUSES).optional().catch(undefined),
  organisation: z.int().optional().catch(undefined),
})

export type ContactFields = z.output<typeof contactFields>
export type ContactFilters = z.output<typeof contactFilters>
