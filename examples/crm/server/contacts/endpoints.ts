import { defineEndpoint, raw, redirect, type RedirectResponse, render, scroll } from 'inertia-endpoints'
import { z } from 'zod'
import { route } from '../../shared/routes.js'
import { found, NotFoundError } from '../not-found.js'
import { organisationChoices } from '../organisations/choices.js'
import type { Services } from '../services.js'
import { EMAIL_TAKEN } from './contacts.js'
import { toCsv } from './csv.js'
import { contactFields, contactFilters } from './schemas.js'

const byId = z.object({ id: z.int() })

// `route` is made from the endpoints' types. Stating what these return keeps the two from depending on each other.
function toContact(id: number, notice: string): RedirectResponse {
  return redirect(route('GET /contacts/:id', { id }).url, { flash: { notice } })
}

function toList(notice: string): RedirectResponse {
  return redirect(route('GET /contacts').url, { flash: { notice } })
}

export const listContacts = defineEndpoint({
  meta: { method: 'GET', path: '/contacts' },
  schema: contactFilters.extend({ page: z.int().min(1).catch(1) }),
  execute({ message: { page, ...filters } }, { contacts, organisations }: Services) {
    return render('contacts/index', {
      filters,
      organisations: organisationChoices(organisations),
      contacts: scroll(() => contacts.page(filters, page), {
        matchOn: 'id',
        metadata: ({ page, lastPage }) => ({
          currentPage: page,
          previousPage: page > 1 ? page - 1 : null,
          nextPage: page < lastPage ? page + 1 : null,
        }),
      }),
    })
  },
})

export const exportContacts = defineEndpoint({
  meta: { method: 'GET', path: '/contacts.csv' },
  schema: contactFilters,
  async execute({ message }, { contacts }: Services) {
    const matching = await contacts.all(message)
    return raw((reply) =>
      reply
        .type('text/csv; charset=utf-8')
        .header('content-disposition', 'attachment; filename="contacts.csv"')
        .header('cache-control', 'no-store')
        .send(toCsv(matching)),
    )
  },
})

export const newContact = defineEndpoint({
  meta: { method: 'GET', path: '/contacts/new' },
  execute(_input, { organisations }: Services) {
    return render('contacts/new', { organisations: organisationChoices(organisations) })
  },
})

export const createContact = defineEndpoint({
  meta: { method: 'POST', path: '/contacts' },
  schema: contactFields,
  async validate({ message: { email } }, { contacts }: Services) {
    if (email && (await contacts.isEmailTaken(email))) return { email: EMAIL_TAKEN }
  },
  async execute({ message }, { contacts }: Services) {
    const id = await contacts.create(message)
    return toContact(id, `Added ${message.name}`)
  },
})

export const showContact = defineEndpoint({
  meta: { method: 'GET', path: '/contacts/:id' },
  schema: byId,
  async execute({ message }, { contacts }: Services) {
    return render('contacts/show', { contact: found(await contacts.find(message.id)) })
  },
})

export const editContact = defineEndpoint({
  meta: { method: 'GET', path: '/contacts/:id/edit' },
  schema: byId,
  async execute({ message }, { contacts, organisations }: Services) {
    const contact = found(await contacts.find(message.id))
    // Always fresh: a list from before a colleague added this contact's organisation would not show it.
    return render('contacts/edit', {
      contact,
      organisations: organisationChoices(organisations, { fresh: true }),
    })
  },
})

export const updateContact = defineEndpoint({
  meta: { method: 'PUT', path: '/contacts/:id' },
  schema: contactFields.extend(byId.shape),
  async validate({ message: { id, email } }, { contacts }: Services) {
    if (email && (await contacts.isEmailTaken(email, id))) return { email: EMAIL_TAKEN }
  },
  async execute({ message: { id, ...fields } }, { contacts }: Services) {
    if (!(await contacts.update(id, fields))) throw new NotFoundError()
    return toContact(id, `Saved ${fields.name}`)
  },
})

export const deleteContact = defineEndpoint({
  meta: { method: 'DELETE', path: '/contacts/:id' },
  schema: byId,
  async execute({ message }, { contacts, photos }: Services) {
    const contact = found(await contacts.find(message.id))
    await contacts.delete(contact.id)
    await photos.delete(contact.photo)
    return toList(`Deleted ${contact.name}`)
  },
})
