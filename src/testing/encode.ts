import { inertiaError } from '../utils/errors.js'
import { BIGINT_ENCODERS } from '../page/wire.js'

/** A form's data: an object, as `useForm` holds it, or fields that are named already. */
export type Data = object | FormData | URLSearchParams

export type Field = [name: string, value: string | Blob]

export interface Body {
  type: string
  payload: Buffer
}

export function isFieldList(data: Data): data is FormData | URLSearchParams {
  return data instanceof FormData || data instanceof URLSearchParams
}

/** Names each value as the Inertia client does in a multipart body: `phones[0][number]`. */
export function toFields(data: Data, skipUndefined = false): Field[] {
  if (isFieldList(data)) return [...data]
  const flatten = (name: string, value: unknown): Field[] => {
    if (value === undefined) return skipUndefined ? [] : [[name, '']]
    if (value === null) return [[name, '']]
    if (value instanceof Blob) return [[name, value]]
    if (value instanceof Date) return [[name, value.toISOString()]]
    if (typeof value === 'boolean') return [[name, value ? '1' : '0']]
    if (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint')
      return [[name, String(value)]]
    refuseIfLost(name, value)
    return Object.entries(value).flatMap(([key, member]) => flatten(`${name}[${key}]`, member))
  }
  return Object.entries(data).flatMap(([name, value]) => flatten(name, value))
}

export function hasFiles(data: Data): boolean {
  return toFields(data).some(([, value]) => typeof value !== 'string')
}

export function toJson(data: object): string {
  return JSON.stringify(data, (_, value: unknown) =>
    typeof value === 'bigint' ? BIGINT_ENCODERS.string(value) : value,
  )
}

/** Adds data to a URL's query, in place of any parameters of the same names. */
export function withQuery(url: URL, data: Data): URL {
  const added = toParams(toFields(data, true))
  const names = isFieldList(data) ? [...data.keys()] : Object.keys(data)
  const replaced = new Set(names.map(topName))
  const kept = url.search
    .slice(1)
    .split('&')
    .filter((pair) => !replaced.has(topName([...new URLSearchParams(pair).keys()][0] ?? '')))
  const result = new URL(url)
  result.search = [...kept, added.toString().replaceAll('+', '%20')].filter(Boolean).join('&')
  return result
}

/** Multipart if there is a file. Otherwise JSON from a script, and URL-encoded from a plain form. */
export async function encodeBody(
  data: Data,
  how: { plainForm: boolean; forceFormData: boolean },
): Promise<Body> {
  if (hasFiles(data) || how.forceFormData || data instanceof FormData) {
    const form = new FormData()
    for (const [name, value] of toFields(data)) form.append(name, value)
    const encoded = new Response(form)
    return {
      type: encoded.headers.get('content-type') ?? '',
      payload: Buffer.from(await encoded.arrayBuffer()),
    }
  }
  if (how.plainForm || isFieldList(data)) {
    const payload = Buffer.from(toParams(toFields(data)).toString())
    return { type: 'application/x-www-form-urlencoded', payload }
  }
  return { type: 'application/json', payload: Buffer.from(toJson(data)) }
}

function toParams(fields: Field[]): URLSearchParams {
  const params = new URLSearchParams()
  for (const [name, value] of fields) {
    if (typeof value === 'string') params.append(name, value)
    else
      throw dataError(`The file "${name}" cannot travel in a query string. Send it with post, put or patch.`)
  }
  return params
}

function topName(name: string): string {
  return name.replace(/\[.*/s, '')
}

function refuseIfLost(name: string, value: unknown): void {
  const type = Object.prototype.toString.call(value).slice(8, -1)
  if (type === 'Object' || type === 'Array') return
  const advice = ArrayBuffer.isView(value)
    ? "Wrap the bytes: new File([bytes], 'name.txt')."
    : 'Use text, numbers, booleans, dates, files, arrays and objects.'
  throw dataError(`The field "${name}" is of type ${type}, which a form cannot send. ${advice}`)
}

function dataError(message: string): Error {
  return inertiaError('INERTIA_TEST_DATA', message)
}

export function checkData(data: unknown): asserts data is Data {
  if (/^\[object (?:Object|FormData|URLSearchParams)\]$/.test(Object.prototype.toString.call(data))) return
  throw dataError('The data must be an object with one member for each field, FormData or URLSearchParams.')
}
