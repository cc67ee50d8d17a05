import fastifyCookie from '@fastify/cookie'
import type { CookieOptions } from '@fastify/session'
import type { FastifyInstance } from 'fastify'
import { LONGEST_DELAY } from '../../utils/async.js'
import { inertiaError, optionError } from '../../utils/errors.js'
import { keepAcrossReloads } from '../../utils/reloads.js'
import type { InertiaOptions, SessionOptions } from '../options.js'
import { settingsOf } from '../settings.js'
import { sessionWithoutSaving } from './adapters/fastify-session.js'
import { addOwnSessionHooks, addSaveHook, loadParked } from './hooks.js'
import { decorateWithNotes, noteLoaded, notingNewIds } from './loaded.js'
import { createMemoryStore } from './memory-store.js'
import { checkSecret } from './secret.js'
import { createSessionSigner } from './signer.js'
import { wrapStore } from './update-session.js'

// For each request, @fastify/session spreads the stored cookie over a copy of these options. V8 does that several
// times faster when the copy has every key already, so the unset ones are spelled out.
const UNSET = ['expires', 'domain', 'partitioned', 'maxAge', 'originalMaxAge', 'originalExpires']
const COOKIE_DEFAULTS: CookieOptions = {
  ...Object.fromEntries(UNSET.map((key) => [key, undefined])),
  httpOnly: true,
  sameSite: 'lax',
}

/** Sets up the `session` option in each of its three forms. */
export async function setUpSession(app: FastifyInstance, session: InertiaOptions['session']): Promise<void> {
  if (session === false) return
  if (session !== undefined) return registerSession(app, session)
  addOwnSessionHooks(app)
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
  const { secret: given, store, storeTimeout = 2000, cookie, cookieName = 'sessionId', ...rest } = options
  checkSecret(given, 'session.secret')
  // Under the `dev` command, sessions in memory outlive an edit. So does their secret, which may be a random one.
  const keep = <Value>(name: string, create: () => Value): Value =>
    keepAcrossReloads(`session ${name} ${app.prefix} ${cookieName}`, create)
  const secret = store ? given : keep('secret', () => given)
  if (app.hasRequestDecorator('session')) {
    throw optionError('This app has a session already. Omit the session option to use it.')
  }
  if (typeof storeTimeout !== 'number' || !(storeTimeout > 0 && storeTimeout <= LONGEST_DELAY)) {
    throw optionError(`session.storeTimeout must be a number of milliseconds, from 1 to ${LONGEST_DELAY}.`)
  }
  if (!store && process.env['NODE_ENV'] === 'production') {
    app.log.warn(
      'Sessions are kept in memory: a restart loses them, and other processes cannot see them. ' +
        'Pass a shared store as session.store, such as RedisStore from connect-redis.',
    )
  }
  if (!app.hasRequestDecorator('cookies')) await app.register(fastifyCookie)

  const basePath = settingsOf(app)?.basePath ?? ''
  const { path = basePath || '/', domain, secure = 'auto' } = cookie ?? {}
  addSaveHook(app, {
    cookieName,
    cookiePrefix: rest.cookiePrefix ?? '',
    scope: { path, ...(domain && { domain }) },
    followsProtocol: secure === 'auto',
    rolling: rest.rolling ?? false,
    saveUninitialized: rest.saveUninitialized ?? false,
  })
  await app.register(sessionWithoutSaving, {
    ...rest,
    cookieName,
    idGenerator: notingNewIds(rest.idGenerator?.bind(options)),
    secret:
      typeof secret === 'string' || Array.isArray(secret)
        ? createSessionSigner(secret, rest.algorithm)
        : secret,
    store: store ? wrapStore(store, storeTimeout) : keep('store', createMemoryStore),
    cookie: { ...COOKIE_DEFAULTS, ...cookie, secure, path: withoutBasePath(path, basePath) },
  })
  decorateWithNotes(app)
  app.addHook('onRequest', function noteSession(request, _reply, done) {
    noteLoaded(request)
    loadParked(request, done)
  })
}

/** @fastify/session compares the cookie's path with the request's, from which a proxy has stripped `basePath`. */
function withoutBasePath(path: string, basePath: string): string {
  return `${path}/`.startsWith(`${basePath}/`) ? path.slice(basePath.length) || '/' : path
}
