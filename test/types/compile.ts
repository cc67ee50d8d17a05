import { execFile } from 'node:child_process'
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export const root = join(import.meta.dirname, '../..')

export const compilers = [
  { version: '7', tsc: join(root, 'node_modules/typescript/bin/tsc') },
  { version: '5.9', tsc: join(root, 'node_modules/typescript-5/bin/tsc') },
]

const DEFAULTS = {
  strict: true,
  target: 'es2023',
  module: 'preserve',
  jsx: 'react-jsx',
  types: ['node'],
  skipDefaultLibCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: '.',
  outDir: 'out',
}

/**
 * Writes a project that has the built package in its own node_modules. Only there does the compiler refuse to
 * name a type that the package does not export.
 */
export function createProject(name: string, files: Record<string, string>, options: object = {}) {
  const folder = join(root, '.tmp/types', name)
  rmSync(folder, { recursive: true, force: true })
  for (const part of ['dist', 'typings', 'package.json']) {
    cpSync(join(root, part), join(folder, 'node_modules/inertia-endpoints', part), { recursive: true })
  }
  const config = { compilerOptions: { ...DEFAULTS, ...options }, files: Object.keys(files) }
  const all = { ...files, 'package.json': '{ "type": "module" }', 'tsconfig.json': JSON.stringify(config) }
  for (const [path, text] of Object.entries(all)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
  return folder
}

/** What the compiler prints. It exits with 1 or 2 when it finds errors, and with anything else when it breaks. */
export function runCompiler(tsc: string, folder: string, flags: string[] = []) {
  return new Promise<string>((resolve, reject) => {
    const options = { cwd: folder, maxBuffer: 2 ** 26 }
    execFile(process.execPath, [tsc, '--pretty', 'false', ...flags], options, (error, stdout, stderr) => {
      if (error && (stderr !== '' || !stdout.includes('error TS'))) reject(error)
      else resolve(stdout)
    })
  })
}

/** The errors in a project and in this package's declarations. Those of other libraries are left out. */
export async function errorsOf(tsc: string, folder: string) {
  const output = await runCompiler(tsc, folder)
  return output
    .split(/^(?=\S)/m)
    .filter((text) => text !== '' && !/^(\.\.\/)+node_modules\//.test(text))
    .map((text) => {
      const [, file = '', line = '0'] = /^(.+?)\((\d+),\d+\): error/.exec(text) ?? []
      return { file, line: Number(line), text: text.trim() }
    })
}
