import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import ts from 'typescript-5'
import { expect, test } from 'vitest'
import { root } from './support/snippets.js'

const src = join(root, 'src')

/** What a folder's files import: other folders by their name, and packages by theirs. */
function importsOf(folder: string) {
  const files = readdirSync(join(src, folder), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  )
  return files.flatMap((name) => {
    const path = join(src, folder, name)
    const { statements } = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest)
    return statements.flatMap((statement: any) => {
      const from = statement.moduleSpecifier?.text
      if (from === undefined) return []
      const target = from.startsWith('.')
        ? `${relative(src, join(dirname(path), from)).split(sep)[0]}/`
        : from
      const isType = Boolean(statement.isTypeOnly || statement.importClause?.isTypeOnly)
      return target === `${folder}/` ? [] : [{ file: `${folder}/${name}`, target, isType }]
    })
  })
}

test.for([
  ['props', []],
  ['message', ['zod/v4/core']],
  ['endpoint', ['props/', 'message/']],
  ['page', ['props/', 'endpoint/']],
] as const)('%s imports only %j, besides Node and the types of packages', ([folder, allowed]) => {
  const others = importsOf(folder).filter(
    ({ target, isType }) =>
      !allowed.some((each) => each === target) &&
      !target.startsWith('node:') &&
      !(isType && !target.endsWith('/')),
  )
  expect(others).toEqual([])
})

test('the plugin imports none of the other entry points', () => {
  const targets = importsOf('fastify').map(({ target }) => target)
  expect(targets).toContain('page/')
  expect(targets.filter((target) => ['client/', 'testing/', 'vite/', 'vite'].includes(target))).toEqual([])
})

test('the client entry imports types only', () => {
  expect(importsOf('client').filter(({ isType }) => !isType)).toEqual([])
})
