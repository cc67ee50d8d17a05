import type { Readable } from 'node:stream'
import { Dicer } from '@fastify/busboy'
import { requestError } from '../message/limits.js'
import type { Charset } from '../message/text.js'
import { unreadableError } from './bytes.js'
import { type MediaType, parseMediaType } from './media-type.js'

// This uses busboy's splitter, not busboy itself: that skips malformed parts without a word, and decodes fields
// in a way that hides invalid UTF-8.

export interface PartStart {
  name: string
  /** `undefined` for a field that is not a file. */
  filename: string | undefined
  type: MediaType
}

type PartHeaders = Record<string, string[] | undefined>

export function malformed(reason: string): Error {
  return requestError(400, 'INERTIA_MALFORMED_MULTIPART', `The multipart body is malformed: ${reason}.`)
}

/**
 * Gives the start of each part and then its bytes, reading no faster than they are taken.
 * `onChunk` learns the size of everything received, framing included.
 */
export async function* readParts(
  payload: Readable,
  options: { boundary: string; charset: Charset; onChunk: (size: number) => void },
): AsyncGenerator<PartStart | Buffer> {
  const { boundary, charset, onChunk } = options
  const dicer = new Dicer({ boundary })
  const queue: Array<PartHeaders | Buffer> = []
  let partsWithoutHeaders = 0

  dicer.on('part', (part) => {
    partsWithoutHeaders++
    part.on('error', () => {})
    part.on('header', (headers) => {
      partsWithoutHeaders--
      queue.push(headers as PartHeaders)
    })
    // Bytes that looked like the start of a boundary come in a buffer that the splitter overwrites right after.
    // They are copied at once: read(0) has the stream emit each chunk as it is pushed.
    part.on('data', (chunk: Buffer) =>
      queue.push(chunk.length <= boundary.length + 4 ? Buffer.from(chunk) : chunk),
    )
    part.read(0)
  })
  const isComplete = new Promise<boolean>((settle) => {
    dicer.on('finish', () => settle(true)).on('error', () => settle(false))
  })

  for await (const chunk of chunksOf(payload)) {
    onChunk(chunk.length)
    await new Promise<void>((written, failed) => {
      try {
        if (dicer.writable) dicer.write(chunk, () => written())
        else written()
      } catch {
        failed(malformed('a boundary is misplaced'))
      }
    })
    if (partsWithoutHeaders > 1) break
    for (const item of queue.splice(0)) yield Buffer.isBuffer(item) ? item : toPartStart(item, charset)
  }
  dicer.end()
  if (partsWithoutHeaders > 1) throw malformed('a part has no headers')
  if (!(await isComplete)) throw malformed('it ends before the closing boundary')
  if (partsWithoutHeaders > 0) throw malformed('a part has no headers')
}

async function* chunksOf(payload: Readable): AsyncGenerator<Buffer> {
  try {
    // Destroying the request would close the socket before an error could be sent.
    for await (const chunk of payload.iterator({ destroyOnReturn: false })) {
      yield typeof chunk === 'string' ? Buffer.from(chunk) : chunk
    }
  } catch (error) {
    throw unreadableError(error)
  }
}

// Browsers write a quote as %22 and leave a backslash as it is. Other clients write a quote as \".
const PARAMETER = /;\s*([\w*-]+)\s*=\s*(?:"((?:\\"(?!\s*(?:;|$))|[^"])*)"|([^;\s]*))/g

function toPartStart(headers: PartHeaders, charset: Charset): PartStart {
  // The splitter reads headers as Latin-1.
  const bytes = Buffer.from(headers['content-disposition']?.[0] ?? '', 'latin1')
  const disposition = charset.decode(bytes, 'The name of a field or file')
  const parameters = new Map<string, string>()
  for (const [, key = '', quoted, bare = ''] of disposition.matchAll(PARAMETER)) {
    parameters.set(key.toLowerCase(), quoted?.replaceAll('\\"', '"') ?? bare)
  }
  const name = parameters.get('name')
  if (name === undefined || !/^\s*form-data\s*;/i.test(disposition)) {
    throw malformed('a part has no Content-Disposition of form-data with a name')
  }
  if (!/^\s*(?:7bit|8bit|binary)\s*$/i.test(headers['content-transfer-encoding']?.[0] ?? 'binary')) {
    throw malformed('a part uses a Content-Transfer-Encoding, which HTTP does not allow')
  }
  const filename = extendedValue(parameters.get('filename*')) ?? unescapeName(parameters.get('filename'))
  return {
    name: unescapeName(name),
    // Only the last step of a path, so that a name cannot lead out of a folder.
    filename: filename
      ?.split(/[/\\]/)
      .at(-1)
      ?.replace(/^\.\.?$/, ''),
    type: parseMediaType(headers['content-type']?.[0]),
  }
}

function unescapeName<Name extends string | undefined>(name: Name): Name {
  return name?.replace(/%(?:22|0D|0A)/g, decodeURIComponent) as Name
}

function extendedValue(value: string | undefined): string | undefined {
  const encoded = value && /^utf-8'[^']*'(.*)$/i.exec(value)?.[1]
  try {
    return encoded ? decodeURIComponent(encoded) : undefined
  } catch {
    throw malformed('a file name is not valid UTF-8')
  }
}
