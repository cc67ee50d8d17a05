import { z } from 'zod'

export const organisationFields = z.object({
  name: z.string().trim().min(1, 'Enter a name').max(100, 'Use at most 100 characters'),
  city: z.string().trim().max(100, 'Use at most 100 characters').nullable(),
  website: z
    .httpUrl('Enter an address such as https://example.com')
    .max(200, 'Use at most 200 characters')
    .nullable(),
})

export type OrganisationFields = z.output<typeof organisationFields>
