/**
 * A text that is kept in several strings, of which some may be long, such as the JSON of a cached prop. V8 maps new
 * memory for each copy of a long string, so the pieces are only put together as the bytes that are sent.
 */
export type Pieces = readonly string[]

/** Joins the pieces without copying them, as `join('')` would. V8 copies them when the result is first read. */
export function concat(pieces: Pieces): string {
  return pieces.reduce((text, piece) => text + piece)
}

export function toUtf8(pieces: Pieces): Buffer {
  const bytes = Buffer.allocUnsafe(pieces.reduce((size, piece) => size + Buffer.byteLength(piece), 0))
  let offset = 0
  for (const piece of pieces) offset += bytes.write(piece, offset)
  return bytes
}
