import type { FastifyRequest } from 'fastify'
import type { Users } from './users.js'

declare module 'fastify' {
  interface Session {
    userId?: number
  }
}

/** What signing in and out needs. A test passes a plain object. */
export interface AuthContext {
  users: Users
  session: {
    userId: number | undefined
    start: (userId: number) => Promise<void>
    end: () => Promise<void>
  }
}

export function authContext(request: FastifyRequest, users: Users): AuthContext {
  return {
    users,
    session: {
      userId: request.session.userId,
      async start(userId) {
        // A new id, so that one that was planted or seen before the sign-in is worth nothing.
        await request.session.regenerate()
        request.session.userId = userId
      },
      end: () => request.session.destroy(),
    },
  }
}
