import { json, redirect, ValidationError } from 'inertia-endpoints'
import { parseMessage } from 'inertia-endpoints/testing'
import { expect, test } from 'vitest'
import {
  createOrganisation,
  deleteOrganisation,
  suggestCities,
  updateOrganisation,
} from '../server/organisations/endpoints.js'
import { contactFields, testServices } from './support.js'

const fields = { name: 'Tide Works', city: 'Évora', website: null }

test('a change has the browser fetch the organisation menu again', async () => {
  const services = await testServices()
  await services.organisations.create(fields)

  const response = await updateOrganisation.execute({ message: { id: 1, ...fields, name: 'Tide' } }, services)

  expect(response).toEqual(
    redirect('/organisations', { flash: { notice: 'Saved Tide' }, refresh: 'organisationChoices' }),
  )
  expect(await services.organisations.choices()).toEqual([{ id: 1, name: 'Tide' }])
})

test('a name that differs only in case is taken', async () => {
  const services = await testServices()
  await services.organisations.create(fields)

  const saving = createOrganisation.execute({ message: { ...fields, name: 'TIDE WORKS' } }, services)

  await expect(saving).rejects.toEqual(new ValidationError({ name: 'Another organisation has this name' }))
})

test('a website is a web address or nothing', async () => {
  expect(await parseMessage(createOrganisation, { ...fields, website: '' })).toEqual({ message: fields })
  expect(await parseMessage(createOrganisation, { ...fields, website: 'mailto:a@example.com' })).toEqual({
    errors: { website: 'Enter an address such as https://example.com' },
  })
})

test('deleting an organisation keeps its contacts', async () => {
  const services = await testServices()
  await services.organisations.create(fields)
  const id = await services.contacts.create(contactFields({ organisationId: 1 }))

  await deleteOrganisation.execute({ message: { id: 1 } }, services)

  expect(await services.contacts.find(id)).toMatchObject({ name: 'Zoë Marsh', organisationId: null })
})

test('cities are suggested by how they begin', async () => {
  const services = await testServices()
  await services.organisations.create(fields)
  await services.organisations.create({ ...fields, name: 'Lake Works', city: 'Geneva' })

  expect(await suggestCities.execute({ message: { start: 'ev' } }, services)).toEqual(
    json({ cities: ['Évora'] }),
  )
})
