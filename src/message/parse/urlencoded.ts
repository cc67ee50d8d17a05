import type { Limits } from '../limits.js'
import { type Charset, UTF8 } from './charset.js'
import { createTreeBuilder } from './tree-builder.js'
import type { Tree } from './tree.js'

export interface UrlEncodedOptions {
  limits: Limits
  /** The top-level keys of the schema. */
  declared?: ReadonlySet<string> | undefined
  /** Skip fields outside `declared` unread, so that nothing in them can fail the request. */
  declaredOnly?: boolean | undefined
  /** Of the escapes. Unless it is UTF-8, the text must be undecoded too, with one character for each byte. */
  charset?: Charset | undefined
}

const PERCENT = 37
/** A percent sign that begins no escape is text. */
const BARE_PERCENT = /%(?![\da-f]{2})/i

/**
 * Reads a query string or URL-encoded body. The usual parsers will not do: they lose the order of fields, which
 * `a[][x]` depends on, and turn bytes that are not UTF-8 into replacement characters.
 */
export function parseUrlEncoded(text: string, options: UrlEncodedOptions): Tree {
  const { limits, declared, declaredOnly, charset = UTF8 } = options
  const builder = createTreeBuilder(limits, declared)
  for (let start = 0; start < text.length;) {
    const ampersand = text.indexOf('&', start)
    const pair = text.slice(start, ampersand === -1 ? undefined : ampersand)
    start += pair.length + 1
    const equals = pair.indexOf('=')
    if (pair === '' || equals === 0) continue

    let name: string
    try {
      name = unescape(equals === -1 ? pair : pair.slice(0, equals), charset)
    } catch (error) {
      if (declaredOnly) continue
      throw error
    }
    const path = builder.pathOf(name)
    if (declaredOnly && !declared?.has(path[0] ?? '')) continue
    builder.add(name, equals === -1 ? '' : unescape(pair.slice(equals + 1), charset, name), path)
  }
  return builder.finish()
}

function unescape(encoded: string, charset: Charset, field?: string): string {
  const text = encoded.includes('+') ? encoded.replaceAll('+', ' ') : encoded
  if (charset === UTF8 && !text.includes('%')) return text
  if (charset === UTF8 && !BARE_PERCENT.test(text)) {
    try {
      return decodeURIComponent(text)
    } catch {
      // The bytes are not UTF-8, which the charset reports below.
    }
  }
  const what = field === undefined ? 'A field name' : 'The field'
  return charset.decode(toBytes(Buffer.from(text, charset === UTF8 ? 'utf8' : 'latin1')), what, field)
}

/** Replaces each escape by its byte, in place. */
function toBytes(bytes: Buffer): Buffer {
  let length = 0
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index] ?? 0
    const escaped =
      byte === PERCENT ? hexValue(bytes[index + 1]) * 16 + hexValue(bytes[index + 2]) : Number.NaN
    bytes[length++] = escaped >= 0 ? escaped : byte
    if (escaped >= 0) index += 2
  }
  return bytes.subarray(0, length)
}

function hexValue(byte = 0): number {
  return Number.parseInt(String.fromCharCode(byte), 16)
}
