export type Values = Record<string, unknown>

/** A `.` or `..` segment, which a browser resolves however it is escaped. */
const DOT_SEGMENT = /(^|\/)\.\.?(\/|$)/

/** In a Fastify path: an escaped colon, a parameter with its optional mark, the wildcard, or plain text. */
const TOKEN = /^(?:::|(\/?):(?!:)([^(\-./?]+)(\?)?|(\*)$|[^][^:*/]*)/u

export function refuse(reason: string): never {
  throw Object.assign(new Error(`A route ${reason}.`), { code: 'INERTIA_ROUTE' })
}

function encode(value: unknown): string {
  if (value instanceof Date) return encode(value.toISOString())
  // The server refuses an integer beyond 2^53 in plain digits, since it may have been rounded. It takes `1e+21`.
  if (typeof value === 'number' && Math.abs(value) >= 2 ** 53) return encode(value.toExponential())
  return encodeURIComponent((value ?? '') as string)
}

/** Skips the regular expression that may follow a parameter's name: `(\d+)/edit` gives `/edit`. */
function skipPattern(path: string): string {
  if (path[0] !== '(') return path
  let index = 1
  for (let depth = 1; depth > 0 && index < path.length; index++) {
    if (path[index] === '\\') index++
    else if (path[index] === '(') depth++
    else if (path[index] === ')') depth--
  }
  return path.slice(index)
}

/** The names of a path's parameters, in order. The wildcard is `*`. */
export function paramNames(path: string): string[] {
  const names: string[] = []
  for (let rest = path, token; (token = TOKEN.exec(rest));) {
    const [text, , name, , wildcard] = token
    rest = name ? skipPattern(rest.slice(text.length)) : rest.slice(text.length)
    const found = name ?? wildcard
    if (found) names.push(found)
  }
  return names
}

/** The URL of a path with its parameters and query. `base` goes before it. */
export function toUrl(path: string, params: Values = {}, query: Values = {}, base = ''): string {
  const filled = fillPath(path, params)
  const search = toPairs(query).join('&')
  return (base && filled === '/' ? base : base + filled || '/') + (search && `?${search}`)
}

/** Puts parameters into a path, which is read as Fastify's router reads it. */
function fillPath(path: string, params: Values): string {
  let url = ''
  let rest = path === '*' ? '/*' : path
  for (let token; (token = TOKEN.exec(rest));) {
    const [text, slash, name, optional, wildcard] = token
    rest = rest.slice(text.length)
    if (name) {
      const value = encode(params[name])
      if (value) url += slash + value
      else if (!optional) refuse(`needs a value for :${name} in ${path}`)
      rest = skipPattern(rest)
    } else if (wildcard) {
      const value = encode(params[wildcard])
      const nested = value.replaceAll('%2F', '/')
      // Slashes stay escaped where they would lead a browser to another path or host.
      url += nested[0] === '/' || DOT_SEGMENT.test(nested) ? value : nested
    } else url += text === '::' ? ':' : encodeURI(text)
  }
  if (DOT_SEGMENT.test(url)) refuse(`cannot put "." or ".." into ${path}`)
  return url
}

/** The `name=value` pairs of a query. Items have their index, so that those of nested lists stay apart. */
function toPairs(value: unknown, name?: string): string[] {
  if (value === undefined) return []
  if (typeof value !== 'object' || value === null || value instanceof Date)
    return [`${name}=${encode(value)}`]
  const entries =
    value instanceof Map ? [...value] : Object.entries(value instanceof Set ? [...value] : value)
  return entries.flatMap(([key, member]: [unknown, unknown]) => {
    const text = encode(key)
    if (!text || text.includes(name ? '%5D' : '%5B'))
      refuse(`cannot put the key "${String(key)}" into a query`)
    return toPairs(member, name ? `${name}[${text}]` : text.replaceAll('.', '%5C.'))
  })
}
