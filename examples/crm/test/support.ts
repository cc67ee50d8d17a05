import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { type InertiaMatchers, matchers } from 'inertia-endpoints/testing'
import { expect, onTestFinished } from 'vitest'
import type { ContactFields } from '../server/contacts/schemas.js'
import { Database } from '../server/database/database.js'
import { createServices, type Services } from '../server/services.js'

expect.extend(matchers)

declare module 'vitest' {
  interface Matchers<T> extends InertiaMatchers<void, T> {}
}

/** A folder that is removed when the test ends. */
export async function temporaryFolder(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'crm-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  return folder
}

/** The real services on a database in memory, which is as quick as a fake and needs no upkeep. */
export async function testServices(seed?: Parameters<typeof Database.open>[1]): Promise<Services> {
  const db = await Database.open(':memory:', seed)
  onTestFinished(() => db.close())
  return createServices(db, await temporaryFolder())
}

export function contactFields(changes: Partial<ContactFields> = {}): ContactFields {
  return {
    name: 'Zoë Marsh',
    email: 'zoe@example.com',
    organisationId: null,
    status: 'lead',
    vip: false,
    phones: [],
    notes: '',
    ...changes,
  }
}

/** A file that begins as a PNG does, filled up to `size` bytes. */
export function png(size = 100): File {
  const bytes = new Uint8Array(size)
  bytes.set([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a])
  return new File([bytes], 'photo.png', { type: 'image/png' })
}
