import { type Client, createClient, type InArgs, type InStatement, LibsqlError } from '@libsql/client'
import type { z } from 'zod'
import { migrations } from './migrations.js'

/** SQLite, with each row checked against a schema that also gives it its type. */
export class Database {
  readonly #client: Client

  private constructor(client: Client) {
    this.#client = client
  }

  /** Opens the database and brings its tables up to date. A new one is filled by `seed`. */
  static async open(url: string, seed?: () => Promise<InStatement[]>): Promise<Database> {
    const client = createClient({ url, concurrency: 1, timeout: 5000 })
    await client.executeMultiple('PRAGMA journal_mode = WAL; PRAGMA foreign_keys = ON')

    // One transaction, so that a start that is cut short leaves no half-made database.
    const transaction = await client.transaction('write')
    try {
      const version = Number((await transaction.execute('PRAGMA user_version')).rows[0]?.[0])
      for (const [index, migration] of migrations.entries()) {
        if (index >= version)
          await transaction.executeMultiple(`${migration}; PRAGMA user_version = ${index + 1}`)
      }
      if (version === 0 && seed) await transaction.batch(await seed())
      await transaction.commit()
    } finally {
      transaction.close()
    }
    return new Database(client)
  }

  async all<Row>(row: z.ZodType<Row>, sql: string, args: InArgs = []): Promise<Row[]> {
    const { rows } = await this.#client.execute(sql, args)
    return rows.map((each) => row.parse(each))
  }

  async first<Row>(row: z.ZodType<Row>, sql: string, args: InArgs = []): Promise<Row | undefined> {
    return (await this.all(row, sql, args))[0]
  }

  /** For a query that always gives a row, such as a count or an insert with `RETURNING`. */
  async one<Row>(row: z.ZodType<Row>, sql: string, args: InArgs = []): Promise<Row> {
    return row.parse((await this.#client.execute(sql, args)).rows[0])
  }

  /** Runs a statement, and tells whether it changed any row. */
  async run(sql: string, args: InArgs = []): Promise<boolean> {
    return (await this.#client.execute(sql, args)).rowsAffected > 0
  }

  close(): void {
    this.#client.close()
  }
}

export function violates(error: unknown, constraint: 'UNIQUE' | 'FOREIGNKEY'): boolean {
  return error instanceof LibsqlError && error.extendedCode === `SQLITE_CONSTRAINT_${constraint}`
}
