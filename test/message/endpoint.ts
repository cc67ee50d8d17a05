import { formDataToObject } from '@inertiajs/core'
import { json } from 'inertia-endpoints'
import { expect } from 'vitest'
import { createApp, INERTIA, multipart, serve, servePage, visitor } from '../support/app.js'

export const URLENCODED = { 'content-type': 'application/x-www-form-urlencoded' }
export const JSON_TYPE = { 'content-type': 'application/json' }

/** What `execute` got, or the first error of each field, or the refusal of the whole request. */
export type Result = { message?: any; errors?: Record<string, string>; status?: number; reason?: string }

const firstOfEach = (errors) =>
  Object.fromEntries(Object.entries<string[]>(errors).map(([key, [first]]) => [key, first!]))

/** Mounts a schema at /in, for GET and POST, and gives a function for each way of sending to it. */
export async function endpointFor(schema, { members = {}, mount = {}, plugin = {} }: any = {}) {
  const app = await createApp(plugin)
  const messages: unknown[] = []
  const execute = ({ message }) => json(messages.push(message))
  for (const method of ['GET', 'POST']) serve(app, `${method} /in`, execute, { schema, ...members }, mount)
  servePage(app, '/')

  async function request(options): Promise<Result> {
    const user = visitor(app)
    const response = await user.request({ method: 'POST', url: '/in', ...options })
    const status = response.statusCode
    if (status === 200) return { message: messages.pop() }
    if (status === 422) return { errors: firstOfEach(response.json().errors) }
    if (status === 302 || status === 303) return { errors: (await user.page('/')).props.errors }
    return { status, reason: response.json().message }
  }
  const stringify = (data) => (typeof data === 'string' ? data : JSON.stringify(data))

  const senders = {
    request,
    /** JSON from a caller that is not a form. */
    api: (data) => request({ payload: stringify(data), headers: JSON_TYPE }),
    /** JSON from the Inertia client. */
    inertia: (data) => request({ payload: stringify(data), headers: { ...JSON_TYPE, ...INERTIA } }),
    urlencoded: (payload: string | Buffer) => request({ payload, headers: URLENCODED }),
    multipart: async (form: FormData | Array<[string, string | Blob]>) => request(await multipart(form)),
    query: (query: string) =>
      request({ method: 'GET', url: `/in?${query}`, headers: { 'x-requested-with': 'XMLHttpRequest' } }),
  }

  /** Sends the fields URL-encoded, as a query and as multipart. All three must agree. */
  async function plain(fields: string): Promise<Result> {
    const result = await senders.urlencoded(fields)
    expect(await senders.query(fields), `${fields} as a query`).toStrictEqual(result)
    const pairs = [...new URLSearchParams(fields)]
    expect(await senders.multipart(pairs), `${fields} as multipart`).toStrictEqual(result)
    return result
  }

  /** As `plain`, and also as the JSON that <Form> makes of the fields. */
  async function form(fields: string): Promise<Result> {
    const result = await plain(fields)
    const data = new FormData()
    for (const [name, value] of new URLSearchParams(fields)) data.append(name, value)
    expect(await senders.inertia(formDataToObject(data)), `${fields} from <Form>`).toStrictEqual(result)
    return result
  }

  return { app, ...senders, plain, form }
}

/** The field `a` with this text. */
export const a = (text: string) => `a=${encodeURIComponent(text)}`
export const gives = (value: unknown) => ({ message: { a: value } })
export const fails = (error: unknown) => ({ errors: { a: error } })
export const absent = { message: {} }
