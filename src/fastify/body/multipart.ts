import type { Readable } from 'node:stream'
import { limitError, type Limits } from '../../message/limits.js'
import { type Charset, UTF8 } from '../../message/parse/charset.js'
import { createTreeBuilder, type TreeBuilder } from '../../message/parse/tree-builder.js'
import { NO_FILE, type Tree } from '../../message/parse/tree.js'
import { OversizedFile } from '../../message/parse/oversized.js'
import { Bytes } from './bytes.js'
import { charsetOf, type MediaType } from './media-type.js'
import type { PartStart } from './multipart-headers.js'
import { readParts } from './multipart-parts.js'
import type { BodyOptions, BodyPlan } from './options.js'
import type { Spool } from './spool.js'

/** What is allowed for the boundary and headers of each part. */
const FRAMING_PER_PART = 512

/** A multipart body that is being read. */
interface Upload {
  limits: Limits
  builder: TreeBuilder
  spool: Spool
  charset: Charset
  keepsFile: BodyPlan['keepsFile']
  /** How much of each limit the parts so far have used. */
  used: { bodySize: number; uploadSize: number; files: number; fields: number }
}

/** Takes the bytes of one part. */
interface Sink {
  write(chunk: Buffer): void | Promise<void>
  end(): void | Promise<void>
}

/** Reads a multipart body into a tree, in which a file is a `File` whose content lies in the spool. */
export async function readMultipart(payload: Readable, type: MediaType, options: BodyOptions): Promise<Tree> {
  const { plan, limits, contentLength = 0 } = options
  const largestBody = limits.bodySize + limits.uploadSize + (limits.fields + 1) * FRAMING_PER_PART
  if (contentLength > largestBody) throw limitError('uploadSize', limits)

  const spool = options.createSpool()
  const used = { bodySize: 0, uploadSize: 0, files: 0, fields: 0 }
  const upload: Upload = {
    limits,
    spool,
    used,
    builder: createTreeBuilder(limits, plan.declared),
    charset: charsetOf(type),
    keepsFile: plan.keepsFile,
  }

  let received = 0
  const onChunk = (size: number): void => {
    // What came before this chunk and is neither a field nor a file: a preamble, an epilogue or long headers.
    const framing = received - used.uploadSize - used.bodySize
    if (framing > limits.bodySize + (used.fields + 1) * FRAMING_PER_PART) throw limitError('bodySize', limits)
    received += size
  }

  await spool.during(async () => {
    let sink: Sink | undefined
    // As in a browser, the headers of a UTF-16 form are UTF-8.
    const charset = upload.charset.name.startsWith('utf-') ? UTF8 : upload.charset
    for await (const items of readParts(payload, { boundary: type.boundary, charset, onChunk })) {
      for (const item of items) {
        const pending = Buffer.isBuffer(item) ? sink?.write(item) : sink?.end()
        if (pending) await pending
        if (!Buffer.isBuffer(item)) sink = startPart(item, upload)
      }
    }
    await sink?.end()
  })
  return upload.builder.finish()
}

function startPart(part: PartStart, upload: Upload): Sink {
  count(upload, 'fields', 1)
  count(upload, 'bodySize', Buffer.byteLength(part.name + (part.filename ?? '')))
  const isFile = part.filename !== undefined || part.type.essence === 'application/octet-stream'
  return isFile ? fileSink(part, upload) : fieldSink(part, upload)
}

function count({ used, limits }: Upload, limit: keyof Upload['used'], amount: number): void {
  used[limit] += amount
  if (used[limit] > limits[limit]) throw limitError(limit, limits)
}

function fieldSink({ name, type }: PartStart, upload: Upload): Sink {
  const bytes = new Bytes()
  return {
    write(chunk) {
      count(upload, 'bodySize', chunk.length)
      bytes.append(chunk)
    },
    end() {
      upload.builder.add(name, charsetOf(type, upload.charset).decode(bytes.toBuffer(), 'The field', name))
    },
  }
}

function fileSink({ name, filename = '', type }: PartStart, upload: Upload): Sink {
  const { limits, builder } = upload
  const file = upload.spool.open()
  let size = 0
  // A file input with nothing chosen sends a nameless, empty part, which is not a file.
  let isFile = false
  let isKept = true
  async function admit(): Promise<void> {
    isFile = true
    count(upload, 'files', 1)
    if (upload.keepsFile) isKept = await upload.keepsFile(builder.pathOf(name)[0] as string, builder.tree)
  }
  async function keep(): Promise<void> {
    if (!isFile) await admit()
    if (!isKept) return
    // The bytes came from a socket, so they are not in shared memory, which a File would not take.
    const content = (await file.close()) as Blob | Buffer<ArrayBuffer>
    if (size > limits.fileSize) builder.add(name, new OversizedFile(limits.fileSize))
    else builder.add(name, new File([content], filename, { type: type.essence }))
  }
  return {
    async write(chunk) {
      if (!isFile) await admit()
      size += chunk.length
      count(upload, 'uploadSize', chunk.length)
      if (isKept && size <= limits.fileSize) await file.write(chunk)
    },
    end: () => (isFile || filename !== '' ? keep() : builder.add(name, NO_FILE)),
  }
}
