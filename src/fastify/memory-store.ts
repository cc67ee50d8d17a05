import type { SessionStore } from '@fastify/session'
import { LRUCache } from 'lru-cache'
import { inertiaError } from '../endpoint/error.js'

const MAX_SESSIONS = 20_000
const MAX_CHARACTERS = 32 * 1024 * 1024
const MAX_IDLE_MS = 24 * 60 * 60 * 1000

/**
 * The default store. The one in @fastify/session never evicts, and keeps each session's whole request alive.
 * This one keeps JSON, so that an app behaves the same when it moves to a shared store.
 */
export function createMemoryStore(): SessionStore {
  const sessions = new LRUCache<string, string>({
    max: MAX_SESSIONS,
    maxSize: MAX_CHARACTERS,
    sizeCalculation: (json) => json.length,
    ttl: MAX_IDLE_MS,
    updateAgeOnGet: true,
    // The default caches the clock behind a timer, which costs more than reading it.
    ttlResolution: 0,
  })
  return {
    get(id, done) {
      const json = sessions.get(id)
      done(null, json === undefined ? null : JSON.parse(json))
    },
    set(id, session, done) {
      const json = JSON.stringify(session)
      if (json.length > MAX_CHARACTERS) {
        return done(
          inertiaError('INERTIA_SESSION_TOO_LARGE', 'The session is larger than the in-memory store.'),
        )
      }
      sessions.set(id, json, { ttl: session.cookie.originalMaxAge ?? MAX_IDLE_MS })
      done()
    },
    destroy(id, done) {
      sessions.delete(id)
      done()
    },
  }
}
