import { createRoutes } from 'inertia-endpoints/client'
import type { Endpoints } from '../server/endpoints.js'

/** Builds URLs that are checked against the endpoints. Only their types are imported. */
export const route = createRoutes<Endpoints>()
