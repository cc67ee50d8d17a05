import { openAsBlob } from 'node:fs'
import { type FileHandle, mkdtemp, open, rm } from 'node:fs/promises'
import type { ServerResponse } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { finished } from 'node:stream'
import type { FastifyBaseLogger } from 'fastify'
import { Bytes } from './bytes.js'

/** How much of one request's files is kept in memory. The rest goes to disk. */
const MEMORY_BUDGET = 1024 * 1024

export interface SpooledFile {
  write(chunk: Buffer): Promise<void>
  close(): Promise<Blob | Buffer>
}

/** Holds the files of one request, and removes them once the response has ended and nothing is using them. */
export class Spool {
  readonly #log: FastifyBaseLogger
  #budget = MEMORY_BUDGET
  #folder: string | undefined
  #handle: FileHandle | undefined
  #files = 0
  /** The response, and each piece of work in progress. */
  #users = 1

  constructor(response: ServerResponse, log: FastifyBaseLogger) {
    this.#log = log
    finished(response, () => this.#release())
  }

  /** Keeps the files through some work, even if the client hangs up meanwhile. */
  async during(work: () => Promise<unknown>): Promise<void> {
    // The client left during one of the app's hooks. Work that started now would fail halfway, on a missing file.
    if (this.#users === 0 && this.#files > 0) return
    this.#users++
    try {
      await work()
    } finally {
      this.#release()
    }
  }

  /** Starts a file. The one before it must be closed. */
  open(): SpooledFile {
    let bytes = new Bytes()
    let path: string | undefined
    return {
      write: async (chunk) => {
        if (path === undefined && chunk.length <= this.#budget) {
          this.#budget -= chunk.length
          return bytes.append(chunk)
        }
        if (path === undefined) {
          this.#folder ??= await mkdtemp(join(tmpdir(), 'inertia-upload-'))
          path = join(this.#folder, String(this.#files++))
          this.#handle = await open(path, 'wx', 0o600)
          await this.#handle.writeFile(bytes.toBuffer())
          this.#budget += bytes.length
          bytes = new Bytes()
        }
        await this.#handle?.writeFile(chunk)
      },
      close: async () => {
        if (path === undefined) return bytes.toBuffer()
        await this.#closeHandle()
        return openAsBlob(path)
      },
    }
  }

  async #closeHandle(): Promise<void> {
    const handle = this.#handle
    this.#handle = undefined
    await handle?.close()
  }

  #release(): void {
    const folder = this.#folder
    if (--this.#users > 0 || folder === undefined) return
    this.#folder = undefined
    this.#closeHandle()
      .finally(() => rm(folder, { recursive: true, force: true }))
      .catch((err: unknown) => this.#log.error({ err }, 'Uploaded files could not be removed.'))
  }
}
