import { invalid, redirect } from 'inertia-endpoints'
import { parseMessage } from 'inertia-endpoints/testing'
import { expect, test, vi } from 'vitest'
import { showSignIn, signIn, signOut } from '../server/auth/endpoints.js'
import { hashPassword, verifyPassword } from '../server/auth/passwords.js'
import { DEMO_USER, seed } from '../server/database/seed.js'
import { testServices } from './support.js'

async function authContext(userId?: number) {
  const { users } = await testServices(seed)
  return { users, session: { userId, start: vi.fn(async () => {}), end: vi.fn(async () => {}) } }
}

test('the right password starts a session and leads on to the page that was asked for', async () => {
  const context = await authContext()
  const response = await signIn.execute({ message: { ...DEMO_USER, next: '/contacts' } }, context)

  expect(response).toEqual(redirect('/contacts'))
  expect(context.session.start).toHaveBeenCalledWith(1)
})

test.each([
  ['a wrong password', { password: 'guess' }],
  ['an unknown email', { email: 'nobody@example.com' }],
])('%s gets the same vague error and no session', async (_, wrong) => {
  const context = await authContext()
  const response = await signIn.execute({ message: { ...DEMO_USER, ...wrong, next: '/' } }, context)

  expect(response).toEqual(invalid({ password: 'Wrong email or password' }))
  expect(context.session.start).not.toHaveBeenCalled()
})

test.each(['https://other.example', '//other.example', '/\\other.example', '/\t/other.example'])(
  'signing in does not lead off the site to %j',
  async (next) => {
    const { message } = await parseMessage(signIn, { ...DEMO_USER, next })
    expect(message?.next).toBe('/')
  },
)

test('someone who is signed in skips the sign-in page', async () => {
  expect(await showSignIn.execute({ message: { next: '/' } }, await authContext(1))).toEqual(redirect('/'))
})

test('signing out ends the session and clears the history', async () => {
  const context = await authContext(1)
  const response = await signOut.execute({ message: {} }, context)

  expect(response).toEqual(
    redirect('/login', { clearHistory: true, flash: { notice: 'You are signed out' } }),
  )
  expect(context.session.end).toHaveBeenCalled()
})

test('each hash of a password has its own salt', async () => {
  const [first, second] = await Promise.all([hashPassword('secret'), hashPassword('secret')])

  expect(first).not.toBe(second)
  expect(await verifyPassword('secret', second)).toBe(true)
})
