import { defineEndpoint, redirect, render } from 'inertia-endpoints'
import { z } from 'zod'

const entrySchema = z.object({
  name: z.string('Enter your name').trim().min(1, 'Enter your name').max(60),
  stars: z.int('Give 1 to 5 stars').min(1, 'Give 1 to 5 stars').max(5, 'Give 1 to 5 stars'),
})

export type Entry = z.infer<typeof entrySchema> & { id: number }

/** What the endpoints need. An array stands in for your database. */
export interface Services {
  entries: Entry[]
}

export const showGuestbook = defineEndpoint({
  meta: { method: 'GET', path: '/' },
  execute: (_input, { entries }: Services) => render('Guestbook', { entries }),
})

export const signGuestbook = defineEndpoint({
  meta: { method: 'POST', path: '/entries' },
  schema: entrySchema,
  execute({ message }, { entries }: Services) {
    entries.unshift({ id: entries.length + 1, ...message })
    return redirect('/')
  },
})
