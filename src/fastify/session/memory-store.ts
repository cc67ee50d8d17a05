import type { SessionStore } from '@fastify/session'
import { LRUCache } from 'lru-cache'
import { inertiaError } from '../../endpoint/error.js'
import { hasAppData } from './access.js'

const MAX_SESSIONS = 20_000
const MAX_CHARACTERS = 32 * 1024 * 1024
const MAX_IDLE_MS = 24 * 60 * 60 * 1000

/**
 * The default store. The one in @fastify/session never evicts, and keeps each session's whole request alive.
 * This one keeps JSON, so that an app behaves the same when it moves to a shared store.
 */
export function createMemoryStore(): SessionStore {
  const lasting = createCache(MAX_SESSIONS, MAX_CHARACTERS)
  // Anyone can start a session by failing a form. Kept apart, those cannot push out the users who are signed in.
  const passing = createCache(MAX_SESSIONS / 2, MAX_CHARACTERS / 2)
  return {
    get(id, done) {
      const json = lasting.get(id) ?? passing.get(id)
      done(null, json === undefined ? null : JSON.parse(json))
    },
    set(id, session, done) {
      const [cache, other] = hasAppData(session) ? [lasting, passing] : [passing, lasting]
      const json = JSON.stringify(session)
      if (json.length > cache.maxSize) {
        return done(
          inertiaError('INERTIA_SESSION_TOO_LARGE', 'The session is larger than the in-memory store.'),
        )
      }
      other.delete(id)
      cache.set(id, json, { ttl: session.cookie.originalMaxAge ?? MAX_IDLE_MS })
      done()
    },
    destroy(id, done) {
      lasting.delete(id)
      passing.delete(id)
      done()
    },
  }
}

function createCache(max: number, maxSize: number): LRUCache<string, string> {
  return new LRUCache({
    max,
    maxSize,
    sizeCalculation: (json) => json.length,
    ttl: MAX_IDLE_MS,
    updateAgeOnGet: true,
    // The default caches the clock behind a timer, which costs more than reading it.
    ttlResolution: 0,
  })
}
