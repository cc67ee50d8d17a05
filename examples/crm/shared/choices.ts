// Values that both the schemas and the forms need.

export const STATUSES = ['lead', 'customer', 'former'] as const

export const PHONE_KINDS = ['mobile', 'work', 'home'] as const
export const MAX_PHONES = 5

export const PHOTO_TYPES = ['image/jpeg', 'image/png', 'image/webp']
export const MAX_PHOTO_MEGABYTES = 5
