import { mkdir, readFile, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { brotliCompress, constants, gzip } from 'node:zlib'
import { COMPRESSED_DIR, compressedPath, listFiles } from '../files.js'

const COMPRESSIBLE = /\.(?:[cm]?js|css|html?|json|webmanifest|svg|xml|txt|csv|md|wasm|ico|[ot]tf|eot)$/i

/** A smaller file fits into one packet as it is. */
const MIN_BYTES = 1024

/**
 * How many bytes of a build get Brotli's best level, which saves a further 8% and is thirty times slower than level 6.
 */
const BEST_LEVEL_BYTES = 1024 * 1024

/** Writes a Brotli and a gzip copy of each file in the build that gains by it. */
export async function compressBuild(folder: string): Promise<void> {
  await rm(join(folder, COMPRESSED_DIR), { recursive: true, force: true })
  const files = listFiles(folder).filter((file) => COMPRESSIBLE.test(file))
  // Every page needs scripts and styles, so they have the first claim on the best level.
  const isCode = (file: string): number => Number(/\.(?:m?js|css)$/.test(file))
  let budget = BEST_LEVEL_BYTES
  const work: Array<Promise<unknown>> = []
  for (const file of files.toSorted((a, b) => isCode(b) - isCode(a))) {
    const content = await readFile(join(folder, file))
    if (content.length < MIN_BYTES) continue
    const isBest = content.length <= budget
    if (isBest) budget -= content.length
    work.push(writeCopies(folder, file, content, isBest ? 11 : 6))
  }
  await Promise.all(work)
}

async function writeCopies(folder: string, file: string, content: Buffer, quality: number): Promise<void> {
  const params = {
    [constants.BROTLI_PARAM_QUALITY]: quality,
    [constants.BROTLI_PARAM_SIZE_HINT]: content.length,
  }
  const [br, gzipped] = await Promise.all([
    promisify(brotliCompress)(content, { params }),
    promisify(gzip)(content, { level: 9 }),
  ])
  if (gzipped.length > content.length * 0.9) return
  for (const [encoding, copy] of [
    ['br', br],
    ['gzip', gzipped],
  ] as const) {
    const path = join(folder, compressedPath(file, encoding))
    await mkdir(dirname(path), { recursive: true })
    await writeFile(path, copy)
  }
}
