import { randomBytes } from 'node:crypto'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import {
  lifetimeMark,
  membersOf,
  type StoreSession,
  storeSessionOf,
  wasSaved,
} from './adapters/fastify-session.js'
import { ENTRY_KEY } from './pending-format.js'

// What `save.ts` has to know of how a request came by its session, which @fastify/session does not tell.

/** The session as it was loaded. Outside the cookie's path there is none. */
export interface Loaded {
  session: StoreSession | undefined
  lifetimeMark: object | undefined
  /** The session's keys and values, unless the app keeps an object there, which could change within. */
  flat: Map<string, unknown> | undefined
  /** `onSend` hooks run again for the error of a failed save, which must not try the store again. */
  hasTriedSaving: boolean
}

const LOADED: unique symbol = Symbol('inertia-endpoints.session-loaded')
const NEW_ID: unique symbol = Symbol('inertia-endpoints.new-session-id')

type Noted = FastifyRequest & { [LOADED]?: Loaded | null; [NEW_ID]?: string | null }

type IdGenerator = (request: FastifyRequest) => string

export function decorateWithNotes(app: FastifyInstance): void {
  app.decorateRequest(LOADED, null)
  app.decorateRequest(NEW_ID, null)
}

export function noteLoaded(request: Noted): void {
  const session = storeSessionOf(request)
  request[LOADED] = {
    session,
    lifetimeMark: session && lifetimeMark(session),
    flat: session && flatContents(session),
    hasTriedSaving: false,
  }
}

function flatContents(session: StoreSession): Loaded['flat'] {
  const contents = new Map<string, unknown>()
  for (const key of Object.keys(session)) {
    if (key === 'cookie') continue
    const value = membersOf(session)[key]
    // Our entry is replaced, never changed within.
    if (typeof value === 'object' && value !== null && key !== ENTRY_KEY) return undefined
    contents.set(key, value)
  }
  return contents
}

/** As `session.isModified()`, whose SHA-256 is spared for a session such as `{ userId: 7 }` that is as it was loaded. */
export function isModified(session: StoreSession, loaded: Loaded): boolean {
  const { flat } = loaded
  if (!flat || session !== loaded.session || wasSaved(session)) return session.isModified()
  const keys = Object.keys(session).filter((key) => key !== 'cookie')
  const isSame =
    keys.length === flat.size &&
    keys.every((key) => flat.has(key) && flat.get(key) === membersOf(session)[key])
  return !isSame && session.isModified()
}

/** `undefined` if loading failed, or a hook answered before it began. */
export function loadedOf(request: Noted): Loaded | undefined {
  return request[LOADED] ?? undefined
}

/** An `idGenerator` that notes each id on its request. The cookie cannot tell: a custom signer may hide the id. */
export function notingNewIds(generate: IdGenerator = randomId): IdGenerator {
  return (request: Noted) => (request[NEW_ID] = generate(request))
}

/** Whether the session began in this request, as opposed to coming from the store. */
export function isNew(request: Noted, session: StoreSession): boolean {
  return session.sessionId === request[NEW_ID]
}

const ID_BYTES = 24
let pool = Buffer.alloc(0)
let used = 0

/** As @fastify/session makes them. Every request without a cookie needs one, so the bytes are drawn in bulk. */
function randomId(): string {
  if (used === pool.length) [pool, used] = [randomBytes(ID_BYTES * 128), 0]
  return pool.toString('base64url', used, (used += ID_BYTES))
}
