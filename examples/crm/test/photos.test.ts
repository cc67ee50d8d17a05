import { redirectBack } from 'inertia-endpoints'
import { parseMessage } from 'inertia-endpoints/testing'
import { expect, test } from 'vitest'
import { NotFoundError } from '../server/not-found.js'
import { showPhoto, uploadPhoto } from '../server/photos/endpoints.js'
import { contactFields, png, testServices } from './support.js'

test('a new photo replaces the old file', async () => {
  const services = await testServices()
  const { contacts, photos } = services
  const id = await contacts.create(contactFields())
  const old = await photos.save(png())
  await contacts.setPhoto(id, old)

  const response = await uploadPhoto.execute({ message: { id, photo: png(300) } }, services)

  expect(response).toEqual(redirectBack({ flash: { notice: 'Photo saved' } }))
  expect(await photos.read(old)).toBeUndefined()
  const saved = await photos.read((await contacts.find(id))?.photo ?? '')
  expect(saved?.bytes).toHaveLength(300)
})

test('a file that only claims to be an image is refused', async () => {
  const photo = new File(['<svg></svg>'], 'photo.png', { type: 'image/png' })

  const { errors } = await parseMessage(uploadPhoto, { id: 1, photo })

  expect(errors).toEqual({ photo: 'Choose a JPEG, PNG or WebP image' })
})

test('a name with a path in it finds nothing', async () => {
  const services = await testServices()
  const name = `folder/../${await services.photos.save(png())}`

  await expect(showPhoto.execute({ message: { name } }, services)).rejects.toThrow(NotFoundError)
})
