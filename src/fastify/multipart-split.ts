// busboy will not do here. It ends the body at any line that begins like the closing boundary, cuts long headers
// short and skips malformed parts, all without a word, and it decodes fields in a way that hides invalid UTF-8.

/** Bytes between boundaries, a boundary that opens a part, or the one that closes the body. */
export type Piece = Buffer | 'next' | 'last'

const [TAB, LF, CR, SPACE, DASH] = [9, 10, 13, 32, 45]
const CRLF = Buffer.from('\r\n')
const NOTHING = Buffer.alloc(0)

/** How many blanks may stand between a boundary and the end of its line. */
const MAX_PADDING = 64

/** Cuts a multipart body at its boundaries. The result does not depend on how the body comes in chunks. */
export class Splitter {
  readonly #delimiter: Buffer
  /** Bytes that may turn out to be a boundary. The first one has no line break before it, so it is lent one. */
  #held: Buffer = CRLF
  #closed = false

  constructor(boundary: string) {
    this.#delimiter = Buffer.from(`\r\n--${boundary}`, 'latin1')
  }

  push(chunk: Buffer): Piece[] {
    if (this.#closed) return []
    const delimiter = this.#delimiter
    const data = this.#held.length === 0 ? chunk : Buffer.concat([this.#held, chunk])
    const pieces: Piece[] = []
    let start = 0
    let match = data.indexOf(delimiter)
    for (; match !== -1; match = data.indexOf(delimiter, Math.max(start, match + 1))) {
      const line = restOfLine(data, match + delimiter.length)
      if (line === 'undecided') break
      if (line === 'content') continue
      if (match > start) pieces.push(data.subarray(start, match))
      pieces.push(line.piece)
      this.#closed = line.piece === 'last'
      if (this.#closed) return pieces
      start = line.end
    }
    const end = match === -1 ? this.#startOfPartialDelimiter(data, start) : match
    if (end > start) pieces.push(data.subarray(start, end))
    this.#held = end === data.length ? NOTHING : data.subarray(end)
    return pieces
  }

  /** The closing boundary needs no line break after it. */
  end(): Piece[] {
    return this.push(CRLF)
  }

  #startOfPartialDelimiter(data: Buffer, from: number): number {
    const first = Math.max(from, data.length - this.#delimiter.length + 1)
    for (let index = data.indexOf(CR, first); index !== -1; index = data.indexOf(CR, index + 1)) {
      if (data.compare(this.#delimiter, 0, data.length - index, index) === 0) return index
    }
    return data.length
  }
}

/** A delimiter is a boundary only if it has its line to itself. */
function restOfLine(
  data: Buffer,
  from: number,
): { piece: 'next' | 'last'; end: number } | 'content' | 'undecided' {
  if (data[from] === DASH && from + 1 === data.length) return 'undecided'
  const piece = data[from] === DASH && data[from + 1] === DASH ? 'last' : 'next'
  let index = piece === 'last' ? from + 2 : from
  while ((data[index] === SPACE || data[index] === TAB) && index - from < MAX_PADDING) index++
  if (piece === 'last' && data[index] === LF) return { piece, end: index + 1 }
  if (data[index] === CR && data[index + 1] === LF) return { piece, end: index + 2 }
  return index + (data[index] === CR ? 1 : 0) >= data.length ? 'undecided' : 'content'
}
