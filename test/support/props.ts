import { createApp, servePage, visitor } from './app.js'

/** Serves props as the component `Page`, and gives the answer to one Inertia visit. */
export async function visitWith(props, headers = {}, plugin = {}, options = {}) {
  const app = await createApp(plugin)
  servePage(app, '/', props, options)
  const response = await visitor(app).get('/', headers)
  return { status: response.statusCode, page: response.json(), logs: app.logs }
}

export async function pageWith(...given: Parameters<typeof visitWith>) {
  return (await visitWith(...given)).page
}

/** A prop function that must not be called. */
export function unwanted(): never {
  throw new Error('An unselected prop was evaluated.')
}

export const later = (value, ms = 0) => new Promise((resolve) => setTimeout(resolve, ms, value))
