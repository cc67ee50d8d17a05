import fastifyCookie from '@fastify/cookie'
import fastifySession from '@fastify/session'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { inertiaError } from '../endpoint/error.js'
import { createMemoryStore } from './memory-store.js'
import type { InertiaOptions, SessionOptions } from './options.js'
import { createSessionSigner } from './session-signer.js'
import { failedToSave, guardStore } from './session-store.js'
import { detachSession, insecureCookieError, isServerSession } from './session.js'

const MIN_SECRET_LENGTH = 32

export function checkSecret(secret: SessionOptions['secret'] | undefined, option: string): void {
  if (typeof secret === 'object' && secret !== null && 'sign' in secret) return
  const secrets = [secret].flat()
  if (
    secrets.length > 0 &&
    secrets.every((each) => typeof each === 'string' && each.length >= MIN_SECRET_LENGTH)
  )
    return
  throw inertiaError(
    'INERTIA_SECRET',
    `${option} must be at least ${MIN_SECRET_LENGTH} characters long. Make one with: openssl rand -hex 32`,
  )
}

/** Sets up the `session` option in each of its three forms. */
export async function setUpSession(app: FastifyInstance, session: InertiaOptions['session']): Promise<void> {
  if (session === false) return
  if (session !== undefined) return registerSession(app, session)
  // Checked last, so that the app may register its session before or after the plugin.
  app.addHook('onReady', (done) => {
    if (app.hasRequestDecorator('session')) return done()
    done(
      inertiaError(
        'INERTIA_NO_SESSION',
        'Form errors and flash data need a session. Pass session: { secret } to the inertia plugin, register ' +
          '@fastify/session or @fastify/secure-session yourself, or pass session: false for public pages.',
      ),
    )
  })
}

async function registerSession(app: FastifyInstance, options: SessionOptions): Promise<void> {
  const { secret, store, storeTimeout = 2000, cookie, cookieName = 'sessionId', ...rest } = options
  checkSecret(secret, 'session.secret')
  if (app.hasRequestDecorator('session')) {
    throw inertiaError('INERTIA_OPTION', 'This app has a session already. Omit the session option to use it.')
  }
  if (!store && process.env['NODE_ENV'] === 'production') {
    app.log.warn(
      'Sessions are kept in memory: a restart loses them, and other processes cannot see them. ' +
        'Pass a shared store as session.store, such as RedisStore from connect-redis.',
    )
  }
  if (!app.hasRequestDecorator('cookies')) await app.register(fastifyCookie)

  const { path = '/', domain } = cookie ?? {}
  const scope = { name: cookieName, path, ...(domain && { domain }) }
  // Added first, so that it runs just before @fastify/session saves.
  app.addHook('onSend', (request, reply, _payload, done) => {
    const error = prepareToSave(request, reply, scope)
    if (error) done(error)
    else done()
  })
  await app.register(fastifySession, {
    saveUninitialized: false,
    rolling: false,
    ...rest,
    cookieName,
    secret:
      typeof secret === 'string' || Array.isArray(secret)
        ? createSessionSigner(secret, rest.algorithm)
        : secret,
    store: store ? guardStore(store, storeTimeout) : createMemoryStore(),
    cookie: { httpOnly: true, sameSite: 'lax', secure: 'auto', ...cookie },
  })
}

/** Heads off the cases in which @fastify/session would silently lose a session. */
function prepareToSave(
  request: FastifyRequest,
  reply: FastifyReply,
  { name, ...scope }: { name: string; path: string; domain?: string },
): Error | undefined {
  const session: unknown = request.session
  const sent = request.cookies?.[name]
  if (session === null && sent !== undefined) reply.clearCookie(name, { ...scope, secure: 'auto' })
  if (!isServerSession(session)) return undefined

  // The error is on its way out, and must not wait for the store again.
  if (failedToSave(session)) return detachSession(request)
  if (session.cookie.secure === true && request.protocol !== 'https' && session.isModified()) {
    detachSession(request)
    return insecureCookieError()
  }
  // It would clear a cookie that names no session. A poll sent just before a sign-in has such a cookie, and its
  // answer would sign the user out again.
  if (sent !== undefined && !sent.endsWith(session.encryptedSessionId)) delete request.cookies[name]
  return undefined
}
