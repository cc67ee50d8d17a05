import { redirect, ValidationError } from 'inertia-endpoints'
import { parseMessage, resolveProps } from 'inertia-endpoints/testing'
import { expect, test } from 'vitest'
import {
  createContact,
  deleteContact,
  listContacts,
  showContact,
  updateContact,
} from '../server/contacts/endpoints.js'
import { seed } from '../server/database/seed.js'
import { NotFoundError } from '../server/not-found.js'
import { contactFields, png, testServices } from './support.js'

test('creating a contact saves it and goes to its page', async () => {
  const services = await testServices()
  const message = contactFields({ vip: true, phones: [{ kind: 'work', number: '020 7946 0000' }] })

  const response = await createContact.execute({ message }, services)

  expect(response).toEqual(redirect('/contacts/1', { flash: { notice: 'Added Zoë Marsh' } }))
  expect(await services.contacts.find(1)).toMatchObject(message)
})

test('a form of strings becomes a typed and tidy message', async () => {
  const form = {
    name: ' Zoë Marsh ',
    email: 'ZOE@example.com',
    organisationId: '',
    status: 'lead',
    vip: 'on',
    notes: '',
  }
  const { message } = await parseMessage(createContact, form)

  expect(message).toEqual(contactFields({ vip: true }))
})

test('a taken email is reported together with the other errors', async () => {
  const context = await testServices()
  await context.contacts.create(contactFields())
  const form = contactFields({ name: '', phones: [{ kind: 'home', number: 'ask me' }] })

  const { errors } = await parseMessage(createContact, form, { context })

  expect(errors).toEqual({
    name: 'Enter a name',
    email: 'Another contact has this email',
    'phones.0.number': 'Enter a phone number',
  })
})

test('a contact may keep its own email', async () => {
  const services = await testServices()
  const id = await services.contacts.create(contactFields())
  const message = { id, ...contactFields({ name: 'Zoë Field' }) }

  expect(await updateContact.validate({ message }, services)).toBeUndefined()
  expect(await updateContact.execute({ message }, services)).toHaveFlash({ notice: 'Saved Zoë Field' })
  expect(await services.contacts.find(id)).toMatchObject({ name: 'Zoë Field' })
})

test.each([
  [{}, { email: 'Another contact has this email' }],
  [{ email: 'new@example.com', organisationId: 9 }, { organisationId: 'This organisation has been deleted' }],
])('a change made by someone else after the check still ends as a field error', async (changes, errors) => {
  const services = await testServices()
  await services.contacts.create(contactFields())

  const saving = createContact.execute({ message: contactFields(changes) }, services)

  await expect(saving).rejects.toEqual(new ValidationError(errors))
})

test('deleting a contact removes its photo too', async () => {
  const services = await testServices()
  const id = await services.contacts.create(contactFields())
  const photo = await services.photos.save(png())
  await services.contacts.setPhoto(id, photo)

  expect(await deleteContact.execute({ message: { id } }, services)).toRedirectTo('/contacts')
  expect(await services.photos.read(photo)).toBeUndefined()
  await expect(showContact.execute({ message: { id } }, services)).rejects.toThrow(NotFoundError)
})

test.each([
  ['ZOE', ['Zoë Marsh']],
  ['márquez', ['Ana Marquez']],
  ['100%', ['100% Wool']],
  ['_', []],
  ['wool@', ['100% Wool']],
])('a search for %j ignores case and accents, and has no wildcards', async (search, names) => {
  const services = await testServices()
  await services.contacts.create(contactFields({ email: 'z@example.com' }))
  await services.contacts.create(contactFields({ name: 'Ana Marquez', email: 'a@example.com' }))
  await services.contacts.create(contactFields({ name: '100% Wool', email: 'wool@example.com' }))

  const { contacts } = await resolveProps(listContacts.execute({ message: { search, page: 1 } }, services))

  expect(contacts.data.map(({ name }) => name)).toEqual(names)
})

test('a page past the end shows the last one', async () => {
  const props = await resolveProps(listContacts.execute({ message: { page: 99 } }, await testServices(seed)))

  expect(props).toHaveProps({ 'contacts.page': 5, 'contacts.total': 120 })
  expect(props.contacts.data).toHaveLength(20)
})

test('filters that cannot be read are left out', async () => {
  const { message } = await parseMessage(listContacts, { status: 'gone', organisation: 'x', page: '-1' })

  expect(message).toEqual({ page: 1 })
})
