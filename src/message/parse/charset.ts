import { TextDecoder } from 'node:util'
import { requestError } from '../limits.js'

export interface Charset {
  /** The standard name, such as `utf-8`. */
  name: string
  /** Throws a 400 on bytes that are not valid in the charset. Its message names `what` they are, and of which field. */
  decode(bytes: Uint8Array, what: string, field?: string): string
}

/** By label. Only the few hundred labels of the Encoding Standard can get in. */
const charsets = new Map<string, Charset>()

export function charsetFor(label: string): Charset {
  const key = label.trim().toLowerCase()
  let charset = charsets.get(key)
  if (!charset) {
    charset = createCharset(label)
    charsets.set(key, charset.name === 'utf-8' ? (charset = UTF8) : charset)
  }
  return charset
}

function createCharset(label: string): Charset {
  let name: string
  try {
    name = new TextDecoder(label).encoding
  } catch {
    throw requestError(
      415,
      'INERTIA_CHARSET',
      `The charset ${JSON.stringify(label)} is not supported. Send UTF-8.`,
    )
  }
  const decoder = new TextDecoder(name, { fatal: true, ignoreBOM: true })
  return {
    name,
    decode(bytes, what, field) {
      try {
        // Outside stream mode, some Node versions read windows-1252 as Latin-1 and lose the euro sign.
        return name === 'windows-1252' ? decoder.decode(bytes, { stream: true }) : decoder.decode(bytes)
      } catch {
        const subject = field === undefined ? what : `${what} ${JSON.stringify(field.slice(0, 100))}`
        throw requestError(
          400,
          'INERTIA_MALFORMED_TEXT',
          `${subject} is not valid ${name.toUpperCase()}. Send UTF-8, or declare the charset in Content-Type.`,
        )
      }
    },
  }
}

export const UTF8: Charset = createCharset('utf-8')

/** The charset of a whole body, and its bytes without a byte-order mark. The mark outranks the declared charset. */
export function withoutMark(bytes: Buffer, declared: Charset): [Buffer, Charset] {
  const [first, second, third] = [bytes[0], bytes[1], bytes[2]]
  if (first === 0xef && second === 0xbb && third === 0xbf) return [bytes.subarray(3), UTF8]
  if (first === 0xff && second === 0xfe) return [bytes.subarray(2), charsetFor('utf-16le')]
  if (first === 0xfe && second === 0xff) return [bytes.subarray(2), charsetFor('utf-16be')]
  return [bytes, declared]
}
