export class NotFoundError extends Error {
  readonly statusCode = 404

  constructor() {
    super('Not found')
  }
}

/** Gives the record, or ends the request with the 404 page. */
export function found<Row>(row: Row | undefined): Row {
  if (row === undefined) throw new NotFoundError()
  return row
}
