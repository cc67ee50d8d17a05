import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join, sep } from 'node:path'
import { crc32 } from 'node:zlib'
import { negotiate } from '@fastify/accept-negotiator'
import send from '@fastify/send'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'

export type Handler = (request: FastifyRequest, reply: FastifyReply) => void

const YEAR = 365 * 24 * 60 * 60 * 1000

/** The files under a folder, as relative paths with `/`. Of hidden ones, only those in `.well-known`. */
export function listFiles(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return []
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll(sep, '/'))
    .filter((file) => !/(?:^|\/)\.(?!well-known\/)/.test(file))
    .filter((file) => statSync(join(folder, file), { throwIfNoEntry: false })?.isFile())
}

export function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/')
}

/** The scope's route prefix, with no slash at its end. */
export function prefixOf(app: FastifyInstance): string {
  return app.prefix.replace(/\/$/, '')
}

/** The path as a file has it. `/logo@2x.png` and `/logo%402x.png` are the same file, but `%2F` is not a slash. */
export function filePathOf({ url }: FastifyRequest): string {
  const end = url.indexOf('?')
  const path = end < 0 ? url : url.slice(0, end)
  try {
    return path.includes('%') && !/%2f/i.test(path) ? decodeURIComponent(path) : path
  } catch {
    return path
  }
}

/** In order of preference. */
const ENCODINGS = ['br', 'gzip'] as const
type Encoding = (typeof ENCODINGS)[number]

/** Hidden, so that the copies have no URLs of their own and never clash with a file such as `data.json.gz`. */
export const COMPRESSED_DIR = '.vite/compressed'

/** A copy keeps its file's name, and so its content type. */
export function compressedPath(file: string, encoding: Encoding): string {
  return `${COMPRESSED_DIR}/${encoding}/${file}`
}

/**
 * The encodings in which a file has an up-to-date compressed copy. A script may have changed the file since the build,
 * to fill in a URL for example. The gzip trailer shows that: it has the checksum of the content that both copies were
 * made from.
 */
export function currentEncodings(root: string, file: string): Encoding[] {
  const encodings = ENCODINGS.filter((encoding) => existsSync(join(root, compressedPath(file, encoding))))
  if (!encodings.includes('gzip')) return []
  const trailer = readFileSync(join(root, compressedPath(file, 'gzip'))).subarray(-8)
  return trailer.length === 8 && trailer.readUInt32LE() === crc32(readFileSync(join(root, file)))
    ? encodings
    : []
}

export interface FileOptions {
  /** Whether the file's name changes with its content. */
  immutable?: boolean
  headers?: Record<string, string>
  /** The compressed copies that the build has of the file. */
  encodings?: Encoding[]
}

export function fileHandler(root: string, file: string, given: FileOptions = {}): Handler {
  const { immutable = false, headers = {}, encodings = [] } = given
  const options = { root, immutable, maxAge: immutable ? YEAR : 0, dotfiles: 'allow', index: false } as const

  async function answer(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const encoding = chooseEncoding(request, encodings)
    // Each copy has its own size, and so its own ETag.
    const result = await send(
      request.raw,
      encodePath(encoding ? compressedPath(file, encoding) : file),
      options,
    )
    reply.code(result.statusCode).headers(result.headers).headers(headers)
    if (encodings.length > 0)
      reply.header('vary', [reply.getHeader('vary') ?? [], 'accept-encoding'].flat().join(', '))
    if (encoding && result.statusCode < 300) reply.header('content-encoding', encoding)
    // @fastify/compress would give even the empty stream of a 304 a body.
    void reply.send(result.statusCode === 304 ? undefined : result.stream)
  }
  return (request, reply) => void answer(request, reply).catch((error: unknown) => void reply.send(error))
}

function chooseEncoding({ headers }: FastifyRequest, encodings: Encoding[]): Encoding | undefined {
  const accepted = headers['accept-encoding']
  // A range is of the file itself: no client can unpack a piece from the middle of a compressed copy.
  if (encodings.length === 0 || typeof accepted !== 'string' || headers.range !== undefined) return undefined
  const chosen = negotiate(accepted.toLowerCase(), [...encodings, 'identity'])
  return encodings.find((encoding) => encoding === chosen)
}

/**
 * Gives each file a route of its own, which leaves wildcards to the app and its @fastify/static. The answer
 * comes from a hook, ahead of the hooks that are added later, so that no session is loaded for a file.
 */
export function serveFiles(app: FastifyInstance, files: Map<string, Handler>): void {
  const early = new Map<string, Handler>()
  for (const [path, handler] of files) {
    // The router has no way to write a literal `*`, and reads a single `:` as a parameter.
    const url = path.replaceAll(':', '::')
    if (path.includes('*') || app.hasRoute({ method: 'GET', url: prefixOf(app) + url })) continue
    app.route({ method: ['GET', 'HEAD'], url, handler, schema: HIDDEN })
    early.set(prefixOf(app) + path, handler)
  }
  app.addHook('onRequest', function serveBuiltFiles(request, reply, done) {
    const handler = isRead(request) ? early.get(filePathOf(request)) : undefined
    if (handler) handler(request, reply)
    else done()
  })
}

/** Keeps a route out of the documents that @fastify/swagger makes. */
export const HIDDEN: object = { hide: true }

export function isRead({ method }: FastifyRequest): boolean {
  return method === 'GET' || method === 'HEAD'
}
