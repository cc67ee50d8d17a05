import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { pageIn } from '../support/app.js'
import { pack, quickInstall, writeSnippets } from '../support/new-app.js'
import { root } from '../support/snippets.js'

const scratch = mkdtempSync(join(tmpdir(), 'inertia-package-'))
// Without what `npm test` adds, which would tie the new folder to this one.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache))|VITEST|NODE_ENV)/.test(name),
  ),
)
const run = (cwd, command, ...args) =>
  promisify(execFile)(command, args, { cwd, env: { ...env, ...quickInstall } })
const bin = (name) => join(root, 'node_modules/.bin', name)

/** Serves the README's endpoints without a frontend, and so with the required peers alone. */
const SERVER = `
import Fastify from 'fastify'
import { inertia, mount, page } from 'inertia-endpoints'
import * as guests from './server/guests.ts'

const app = Fastify()
await app.register(inertia, { session: { secret: crypto.randomUUID() } })
mount(app, [page('/', 'Home'), guests])
console.log(await app.listen({ host: '127.0.0.1', port: 0 }))
`

let tarball
beforeAll(async () => {
  tarball = await pack(scratch)
})
afterAll(() => rmSync(scratch, { recursive: true, force: true }))

/** A repository of the working tree, without anything built or installed. */
async function gitUrl() {
  const folder = join(scratch, 'repository')
  const isSource = (path) => !['node_modules', 'dist', '.git', '.tmp'].includes(basename(path))
  cpSync(root, folder, { recursive: true, filter: isSource })
  await run(folder, 'git', 'init')
  await run(folder, 'git', 'add', '.')
  await run(
    folder,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-m',
    'Test',
  )
  return `git+${pathToFileURL(folder).href}`
}

test('publint finds nothing to report', async () => {
  expect((await run(root, bin('publint'), 'run', tarball, '--strict')).stdout).toContain('All good')
})

test('arethetypeswrong finds nothing to report for an ESM package', async () => {
  const { stdout } = await run(
    root,
    bin('attw'),
    tarball,
    '--profile',
    'esm-only',
    '--no-definitely-typed',
    '--no-color',
  )
  expect(stdout).toMatch(/"inertia-endpoints\/client"/)
})

test.for([
  ['a packed file', async () => tarball],
  ['a git URL', gitUrl],
] as const)(
  "installed from %s, it serves the README's endpoints",
  { timeout: 900_000 },
  async ([name, source]) => {
    const folder = join(scratch, name.replaceAll(' ', '-'))
    mkdirSync(folder)
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
    await run(folder, 'npm', 'install', await source(), 'fastify', 'zod')
    expect(existsSync(join(folder, 'node_modules/vite'))).toBe(false)
    await run(folder, 'node_modules/.bin/inertia-endpoints', 'create', 'app', '--no-install')
    expect(existsSync(join(folder, 'app/.gitignore'))).toBe(true)
    writeSnippets('README.md', folder)
    writeFileSync(join(folder, 'server.ts'), SERVER)

    const loader = pathToFileURL(join(root, 'node_modules/tsx/dist/loader.mjs')).href
    const server = spawn(process.execPath, ['--import', loader, 'server.ts'], {
      cwd: folder,
      env: { ...env, PORT: '0' },
      stdio: ['ignore', 'pipe', 'inherit'],
    })
    onTestFinished(() => void server.kill())
    const [printed] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')])
    const origin = String(printed).trim()
    expect(origin).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/)

    const submit = async (fields) => {
      const body = new URLSearchParams(fields)
      const sent = await fetch(`${origin}/guests`, {
        method: 'POST',
        body,
        headers: { accept: 'text/html' },
        redirect: 'manual',
      })
      const cookie = sent.headers.get('set-cookie')!.split(';')[0]!
      return pageIn(
        await (await fetch(origin + sent.headers.get('location'), { headers: { cookie } })).text(),
      )
    }
    expect((await submit({ email: 'a@example.com', seats: '' })).props.errors).toEqual({ seats: 'Required' })
    expect((await submit({ email: 'a@example.com', seats: '2' })).flash).toEqual({
      notice: 'Booked for a@example.com',
    })
  },
)

test("the README's unit test passes", async () => {
  const folder = join(root, '.tmp/readme')
  rmSync(folder, { recursive: true, force: true })
  writeSnippets('README.md', folder)
  writeFileSync(join(folder, 'vitest.config.ts'), 'export default {}')
  const { stdout } = await run(folder, bin('vitest'), 'run', '--root', folder, '--reporter', 'json')
  expect(JSON.parse(stdout)).toMatchObject({ numPassedTests: 1, success: true })
})
