import { createRoutes } from 'inertia-endpoints/client'
import type * as guestbook from '../server/guestbook.ts'

export const route = createRoutes<typeof guestbook>()
