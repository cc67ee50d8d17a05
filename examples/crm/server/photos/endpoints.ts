import { defineEndpoint, raw, redirectBack } from 'inertia-endpoints'
import { z } from 'zod'
import { MAX_PHOTO_MEGABYTES } from '../../shared/choices.js'
import { found } from '../not-found.js'
import type { Services } from '../services.js'
import { imageFormat } from './photos.js'

export const uploadPhoto = defineEndpoint({
  meta: { method: 'POST', path: '/contacts/:id/photo' },
  schema: z.object({
    id: z.int(),
    photo: z
      .file('Choose a photo')
      .max(MAX_PHOTO_MEGABYTES * 1024 * 1024, `Choose a photo of at most ${MAX_PHOTO_MEGABYTES} MB`)
      .refine(imageFormat, 'Choose a JPEG, PNG or WebP image'),
  }),
  async execute({ message }, { contacts, photos }: Services) {
    const contact = found(await contacts.find(message.id))
    await contacts.setPhoto(contact.id, await photos.save(message.photo))
    await photos.delete(contact.photo)
    return redirectBack({ flash: { notice: 'Photo saved' } })
  },
})

export const removePhoto = defineEndpoint({
  meta: { method: 'DELETE', path: '/contacts/:id/photo' },
  schema: z.object({ id: z.int() }),
  async execute({ message }, { contacts, photos }: Services) {
    const contact = found(await contacts.find(message.id))
    await contacts.setPhoto(contact.id, null)
    await photos.delete(contact.photo)
    return redirectBack({ flash: { notice: 'Photo removed' } })
  },
})

export const showPhoto = defineEndpoint({
  meta: { method: 'GET', path: '/photos/:name' },
  async execute({ message }, { photos }: Services) {
    const { type, bytes } = found(await photos.read(message.name))
    return raw((reply) =>
      reply.type(type).header('cache-control', 'private, max-age=31536000, immutable').send(bytes),
    )
  },
})
