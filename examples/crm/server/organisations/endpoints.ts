import { defineEndpoint, json, page, redirect, type RedirectResponse, render } from 'inertia-endpoints'
import { z } from 'zod'
import { route } from '../../shared/routes.js'
import { found, NotFoundError } from '../not-found.js'
import type { Services } from '../services.js'
import { CHOICES_KEY } from './choices.js'
import { organisationFields } from './schemas.js'

const byId = z.object({ id: z.int() })

function changed(notice: string): RedirectResponse {
  return redirect(route('GET /organisations').url, { flash: { notice }, refresh: CHOICES_KEY })
}

export const listOrganisations = defineEndpoint({
  meta: { method: 'GET', path: '/organisations' },
  schema: z.object({ search: z.string().optional().catch(undefined) }),
  execute({ message }, { organisations }: Services) {
    return render('organisations/index', {
      filters: message,
      organisations: () => organisations.all(message.search),
    })
  },
})

export const suggestCities = defineEndpoint({
  meta: { method: 'GET', path: '/cities' },
  schema: z.object({ start: z.string() }),
  async execute({ message }, { organisations }: Services) {
    return json({ cities: await organisations.cities(message.start) })
  },
})

export const newOrganisation = page('/organisations/new', 'organisations/new')

export const createOrganisation = defineEndpoint({
  meta: { method: 'POST', path: '/organisations' },
  schema: organisationFields,
  async execute({ message }, { organisations }: Services) {
    await organisations.create(message)
    return changed(`Added ${message.name}`)
  },
})

export const editOrganisation = defineEndpoint({
  meta: { method: 'GET', path: '/organisations/:id' },
  schema: byId,
  async execute({ message }, { organisations }: Services) {
    return render('organisations/edit', { organisation: found(await organisations.find(message.id)) })
  },
})

export const updateOrganisation = defineEndpoint({
  meta: { method: 'PUT', path: '/organisations/:id' },
  schema: organisationFields.extend(byId.shape),
  async execute({ message: { id, ...fields } }, { organisations }: Services) {
    if (!(await organisations.update(id, fields))) throw new NotFoundError()
    return changed(`Saved ${fields.name}`)
  },
})

export const deleteOrganisation = defineEndpoint({
  meta: { method: 'DELETE', path: '/organisations/:id' },
  schema: byId,
  async execute({ message }, { organisations }: Services) {
    const organisation = found(await organisations.find(message.id))
    await organisations.delete(organisation.id)
    return changed(`Deleted ${organisation.name}`)
  },
})
