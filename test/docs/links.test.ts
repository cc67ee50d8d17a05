import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../support/snippets.js'

const docs = readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)
const prose = (path) => readFileSync(path, 'utf8').replace(/^```.*?^```$/gms, '')

function anchorsOf(path) {
  const headings = [...prose(path).matchAll(/^#+ (.*)$/gm)]
  return headings.map(([, title]) =>
    title!
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )
}

test.for(['README.md', ...docs])('every link in %s leads somewhere', (page) => {
  const path = join(root, page)
  const links = [
    ...prose(path)
      .replace(/`[^`]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
  ]
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(path), file) : path
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor))
  })
  expect(broken.map(([link]) => link)).toEqual([])
})

test('the README lists every page', () => {
  const readme = prose(join(root, 'README.md'))
  expect(docs.filter((page) => !readme.includes(`(${page})`))).toEqual([])
})
