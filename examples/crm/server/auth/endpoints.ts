import { defineEndpoint, invalid, redirect, type RedirectResponse, render } from 'inertia-endpoints'
import { z } from 'zod'
import { route } from '../../shared/routes.js'
import { DEMO_USER } from '../database/seed.js'
import type { AuthContext } from './session.js'

/** Where to go after signing in. Anything but a path on this site becomes the dashboard. */
const next = z
  .string()
  .regex(/^\/(?![/\\])[!-~]*$/)
  .catch('/')

export const showSignIn = defineEndpoint({
  meta: { method: 'GET', path: '/login' },
  schema: z.object({ next }),
  async execute({ message }, { users, session }: AuthContext) {
    if (await users.find(session.userId)) return redirect(message.next)
    const demo = { email: DEMO_USER.email, password: DEMO_USER.password }
    // Clearing here covers a session that ran out as well as a sign-out.
    return render('sign-in', { next: message.next, demo }, { clearHistory: true })
  },
})

export const signIn = defineEndpoint({
  meta: { method: 'POST', path: '/login' },
  schema: z.object({
    email: z.string().trim().toLowerCase().min(1, 'Enter your email'),
    password: z.string().min(1, 'Enter your password'),
    next,
  }),
  async execute({ message }, { users, session }: AuthContext) {
    const user = await users.authenticate(message.email, message.password)
    if (!user) return invalid({ password: 'Wrong email or password' })
    await session.start(user.id)
    return redirect(message.next)
  },
})

export const signOut = defineEndpoint({
  meta: { method: 'POST', path: '/logout' },
  async execute(_input, { session }: AuthContext): Promise<RedirectResponse> {
    await session.end()
    return redirect(route('GET /login').url, { clearHistory: true, flash: { notice: 'You are signed out' } })
  },
})
