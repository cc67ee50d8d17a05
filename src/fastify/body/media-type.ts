import { type Charset, charsetFor, UTF8 } from '../../message/parse/charset.js'

export interface MediaType {
  /** In lower case, without parameters. `''` if there is none, or it cannot be read. */
  essence: string
  charset: string | undefined
  boundary: string | undefined
}

const NONE: MediaType = { essence: '', charset: undefined, boundary: undefined }

/** What the Inertia client and browsers send for a form without files. These need no parsing. */
export const COMMON_TYPES = ['application/json', 'application/x-www-form-urlencoded']
const COMMON = new Map(COMMON_TYPES.map((essence) => [essence, { ...NONE, essence }]))

// The grammar of the MIME Sniffing Standard. Node's `MIMEType` is too slow to run for each of 10,000 parts.
const ESSENCE = /^[\t ]*([\w!#$%&'*+.^`|~-]+\/[\w!#$%&'*+.^`|~-]+)[\t ]*(?=;|$)/
const PARAMETER = /;[\t ]*([^;=]*)(?:=(?:"((?:[^"\\]|\\.?)*)[^;]*|([^;]*)))?/sy

export function parseMediaType(header: string | undefined): MediaType {
  if (header === undefined) return NONE
  const common = COMMON.get(header)
  if (common) return common
  const start = ESSENCE.exec(header)
  if (!start?.[1]) return NONE
  const type: MediaType = { essence: start[1].toLowerCase(), charset: undefined, boundary: undefined }
  PARAMETER.lastIndex = start[0].length
  for (let match = PARAMETER.exec(header); match; match = PARAMETER.exec(header)) {
    const name = match[1]?.toLowerCase()
    if (name === 'charset' || name === 'boundary')
      type[name] ??= match[2]?.replace(/\\(.)/gs, '$1') ?? (match[3]?.trimEnd() || undefined)
  }
  return type
}

export function charsetOf(type: MediaType, fallback: Charset = UTF8): Charset {
  return type.charset === undefined ? fallback : charsetFor(type.charset)
}

export function isFormType({ essence }: MediaType): boolean {
  return essence === 'application/x-www-form-urlencoded' || essence === 'multipart/form-data'
}
