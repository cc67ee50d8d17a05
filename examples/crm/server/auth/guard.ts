import type { FastifyRequest } from 'fastify'
import { redirect, type RedirectResponse } from 'inertia-endpoints'
import { route } from '../../shared/routes.js'
import type { Services } from '../services.js'

/** The context of the guarded area. A stranger is sent to the sign-in page instead, before any body is read. */
export async function requireUser(
  request: FastifyRequest,
  services: Services,
): Promise<Services | RedirectResponse> {
  if (await services.users.find(request.session.userId)) return services
  // Only a page is somewhere to come back to: a form's target or a file is not.
  const isPage = request.method === 'GET' && !/^[^?]*\./.test(request.url)
  const next = isPage && request.url !== '/' ? request.url : undefined
  return redirect(route('GET /login', {}, { next }).url)
}
