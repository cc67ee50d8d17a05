import type { FastifyRequest } from 'fastify'
import type { User, Users } from './auth/users.js'

/** The props of every page. As a function, `user` is not looked up on reloads that do not ask for it. */
export function share(request: FastifyRequest, users: Users): { user: () => Promise<User | null> } {
  return { user: async () => (await users.find(request.session.userId)) ?? null }
}
