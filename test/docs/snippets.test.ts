import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { root, snippetsOf } from '../support/snippets.js'

const isTypeScript = ({ language }) => language === 'ts' || language === 'tsx'
const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md') && existsSync(join(root, page)))
  .filter((page) => snippetsOf(page).some(isTypeScript))

const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  module: 'preserve',
  target: 'es2023',
  jsx: 'react-jsx',
  allowImportingTsExtensions: true,
  moduleDetection: 'force',
  types: ['node', 'vite/client'],
}

// Each page is a project of its own, because a page may augment a module.
test.for(pages)('the code in %s compiles against the built package', (page) => {
  const folder = join(root, '.tmp/docs', page)
  rmSync(folder, { recursive: true, force: true })
  for (const [index, { file, language, code }] of snippetsOf(page).filter(isTypeScript).entries()) {
    const path = join(folder, file ?? `snippet-${index + 1}.${language}`)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, code, { flag: 'wx' })
  }
  const include = ['**/*', join(import.meta.dirname, 'ambient.d.ts')]
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include }))

  const tsc = join(root, 'node_modules/typescript/bin/tsc')
  const { stdout, status } = spawnSync(process.execPath, [tsc, '-p', folder], { encoding: 'utf8' })
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 })
})
