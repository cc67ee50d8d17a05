import { once } from 'node:events'
import { truncateSync, writeFileSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { multipart } from '../support/app.js'
import { startApp } from './support/process.js'

const MiB = 1024 * 1024

async function watchedApp() {
  const app = await startApp()
  writeFileSync(join(app.folder, 'download'), '')
  truncateSync(join(app.folder, 'download'), 256 * MiB)
  // The first request opens descriptors that Node then keeps.
  const first = await send('GET /notes', { connection: 'close' })
  await once(first.resume(), 'close')
  await expect.poll(app.state).toMatchObject({ connections: 0 })
  // Compared one by one and not by count, because one that is open now may be about to close.
  const before = new Set((await app.state()).descriptors)
  const state = async () => {
    const { descriptors, ...rest } = await app.state()
    return { ...rest, opened: descriptors.filter((each) => !before.has(each)).length }
  }
  const until = (expected) => expect.poll(state).toMatchObject(expected)

  async function send(line: string, headers = {}, body: Buffer = Buffer.alloc(0)) {
    const socket = connect(Number(new URL(app.origin).port), '127.0.0.1').on('error', () => {})
    const fields = Object.entries({ host: 'localhost', ...headers }).map((pair) => pair.join(': '))
    socket.write([`${line} HTTP/1.1`, ...fields, '', ''].join('\r\n'))
    socket.write(body)
    await once(socket, 'connect')
    return socket
  }

  async function upload(path: string, { share = 1, wait = '0' } = {}) {
    const { payload, headers } = await multipart([
      ['wait', wait],
      ['file', new File([Buffer.alloc(4 * MiB)], 'a.bin')],
    ])
    return send(
      `POST ${path}`,
      { ...headers, 'content-length': payload.length },
      payload.subarray(0, payload.length * share),
    )
  }

  async function expectNothingLeft(errors: string[] = []) {
    await until({ opened: 0, connections: 0, uploads: 0, waiting: 0 })
    expect((await fetch(`${app.origin}/notes`)).status).toBe(200)
    expect(app.stderr()).toBe('')
    await expect
      .poll(() =>
        app
          .logs()
          .filter(({ level }) => level >= 50)
          .map(({ msg }) => msg),
      )
      .toEqual(errors)
  }

  return { ...app, send, upload, until, expectNothingLeft }
}

test.each(['destroy', 'resetAndDestroy', 'end'])(
  'a client that leaves in mid-upload by %s() leaves nothing',
  async (leave) => {
    const app = await watchedApp()
    const sockets = await Promise.all([0.5, 0.7, 0.9].map((share) => app.upload('/upload', { share })))
    await app.until({ uploads: 3, opened: 6 })
    for (const socket of sockets) socket.resume()[leave]()
    await app.expectNothingLeft()
    expect((await app.state()).notes).toEqual([])
  },
)

test('an upload stays readable when the client leaves during execute, and is then removed', async () => {
  const app = await watchedApp()
  const socket = await app.upload('/upload', { wait: '1' })
  await app.until({ waiting: 1, uploads: 1 })
  socket.destroy()
  await app.until({ connections: 0, uploads: 1 })
  await app.release()
  await app.until({ notes: [`${4 * MiB} bytes`] })
  await app.expectNothingLeft()
})

test('execute does not start on the removed files of a client that left during a hook', async () => {
  const app = await watchedApp()
  const socket = await app.upload('/late-upload', { wait: '1' })
  await app.until({ waiting: 1, uploads: 1 })
  socket.destroy()
  await app.until({ connections: 0, uploads: 0 })
  await app.release()
  await app.expectNothingLeft()
  expect((await app.state()).notes).toEqual([])
})

test('a client that leaves before its upload is read leaves nothing', async () => {
  const app = await watchedApp()
  const socket = await app.upload('/guarded-upload', { share: 0.001 })
  await app.until({ waiting: 1 })
  socket.destroy()
  await app.until({ connections: 0 })
  await app.release()
  await app.expectNothingLeft()
})

test('a client that leaves in mid-download leaves no file open', async () => {
  const app = await watchedApp()
  const socket = await app.send('GET /download')
  await once(socket, 'readable')
  await app.until({ opened: 2 })
  socket.destroy()
  await app.expectNothingLeft()
})

test.each([
  ['a download is prepared', '/late-download', 1, []],
  ['a prop is slow', '/slow', 1, []],
  ['two slow props are about to fail', '/slow-failure', 2, ['A slow prop failed.']],
])('a client that leaves while %s leaves nothing', async (_, path, waiting, errors) => {
  const app = await watchedApp()
  const socket = await app.send(`GET ${path}`)
  await app.until({ waiting })
  socket.destroy()
  await app.until({ connections: 0 })
  await app.release()
  await app.expectNothingLeft(errors)
})
