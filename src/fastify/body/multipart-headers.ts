import { requestError } from '../../message/limits.js'
import type { Charset } from '../../message/parse/charset.js'
import { type MediaType, parseMediaType } from './media-type.js'

/** What the headers of one part say. */
export interface PartStart {
  name: string
  /** `undefined` for a field that is not a file. */
  filename: string | undefined
  type: MediaType
}

export function malformed(reason: string): Error {
  return requestError(400, 'INERTIA_MALFORMED_MULTIPART', `The multipart body is malformed: ${reason}.`)
}

/** A part needs three of each at most. Hundreds, in each of 10,000 parts, would take a second to read. */
const MAX_ITEMS = 8

/** A line that begins with a blank carries on the header before it. */
const FOLD = /\r\n(?=[ \t])/g
const HEADER =
  /(?:(content-disposition)|(content-type)|(content-transfer-encoding)|[\w-]+):([^\r\n]*)(?:\r\n(?!$)|$)/iy
const TOO_MANY_PARAMETERS = new RegExp(`^(?:[^;]*;){${MAX_ITEMS + 1}}`)

// Browsers write a quote as %22 and leave a backslash as it is. Other clients write a quote as \".
const PARAMETER =
  /;\s*(?:(name)|(filename)|(filename\*)|[\w*-]+)\s*=\s*(?:"((?:\\"(?!\s*(?:;|$))|[^"])*)"|([^;\s"]+))\s*/iy
const FORM_DATA = /form-data\s*/iy

/** The headers of a part that matter. */
type Headers = Record<'disposition' | 'type' | 'encoding', string | undefined>

/** The parameters of `Content-Disposition` that matter. `extended` is `filename*`. */
type Disposition = Record<'name' | 'filename' | 'extended', string | undefined>

export function parsePartHeaders(block: Buffer, charset: Charset): PartStart {
  const {
    disposition = '',
    type,
    encoding,
  } = parseLines(charset.decode(block, 'The name of a field or file'))
  const parameters = parseDisposition(disposition)
  if (parameters?.name === undefined)
    throw malformed('a part has no readable Content-Disposition of form-data with a name')
  if (encoding !== undefined && !/^(?:7bit|8bit|binary)$/i.test(encoding))
    throw malformed('a part uses a Content-Transfer-Encoding, which HTTP does not allow')
  if (type && TOO_MANY_PARAMETERS.test(type)) throw tooManyParameters()

  const plain = parameters.filename
  const filename = extendedValue(parameters.extended) ?? (plain && unescapeName(plain))
  return {
    name: unescapeName(parameters.name),
    filename: filename && lastStep(filename),
    type: parseMediaType(type),
  }
}

function parseLines(block: string): Headers {
  const text = block.replace(FOLD, '')
  const headers: Headers = { disposition: undefined, type: undefined, encoding: undefined }
  HEADER.lastIndex = 0
  for (let count = 0; count === 0 || HEADER.lastIndex < text.length; count++) {
    if (count === MAX_ITEMS) throw malformed(`a part has more than ${MAX_ITEMS} headers`)
    const match = HEADER.exec(text)
    if (!match) throw malformed('a part has a header that cannot be read')
    const value = match[4]?.trim()
    if (match[1]) headers.disposition = value
    else if (match[2]) headers.type = value
    else if (match[3]) headers.encoding = value
  }
  return headers
}

function parseDisposition(header: string): Disposition | undefined {
  const parameters: Disposition = { name: undefined, filename: undefined, extended: undefined }
  FORM_DATA.lastIndex = 0
  if (!FORM_DATA.test(header)) return undefined
  const end = header.endsWith(';') ? header.length - 1 : header.length
  PARAMETER.lastIndex = FORM_DATA.lastIndex
  for (let count = 0; PARAMETER.lastIndex < end; count++) {
    if (count === MAX_ITEMS) throw tooManyParameters()
    const match = PARAMETER.exec(header)
    if (!match) return undefined
    const value = match[5] ?? (match[4]?.includes('\\') ? match[4].replaceAll('\\"', '"') : match[4])
    if (match[1]) parameters.name = value
    else if (match[2]) parameters.filename = value
    else if (match[3]) parameters.extended = value
  }
  return parameters
}

function tooManyParameters(): Error {
  return malformed(`a header of a part has more than ${MAX_ITEMS} parameters`)
}

function unescapeName(name: string): string {
  return name.includes('%') ? name.replace(/%(?:22|0D|0A)/g, decodeURIComponent) : name
}

/** Only the last step of a path is kept, so that a file's name cannot lead out of a folder. */
function lastStep(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
  return name === '.' || name === '..' ? '' : name
}

function extendedValue(value: string | undefined): string | undefined {
  const encoded = value && /^utf-8'[^']*'(.*)$/i.exec(value)?.[1]
  try {
    return encoded ? decodeURIComponent(encoded) : undefined
  } catch {
    throw malformed('a file name is not valid UTF-8')
  }
}
