import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript-5'
import { expect, test } from 'vitest'
import { root } from '../support/snippets.js'

// A release keeps everything that an earlier one exported. Names are added here, and never removed.
const surface = {
  '.': {
    values: `ValidationError always camelize deepMerge defer defineEndpoint externalLocation html inertia invalid json
      merge mount once optional page raw redirect redirectBack render scroll versionFromFile`,
    types: `AnyEndpoint Assets BackResponse Endpoint EndpointResponse Html InertiaOptions InvalidResponse JsonResponse
      LocationResponse Meta MountOptions Page Prop PropContext RawResponse RedirectResponse Register RenderResponse
      RequestInertia Response Template`,
  },
  './client': {
    values: 'createRoutes',
    types: 'FormErrors FormInput JsonResult PageProps RouteFunction SharedProps',
  },
  './testing': {
    values: 'matchers parseMessage readPage resolveProps testClient',
    types: 'InertiaMatchers TestClient TestResult',
  },
  './vite': { values: 'vite', types: 'ViteAssets ViteOptions' },
}

const { exports: entries } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
const reference = readFileSync(join(root, 'docs/reference.md'), 'utf8')
const names = (list: string) => list.split(/\s+/)
const undocumented = (list) => list.filter((name) => !new RegExp(`[\`.]${name}[\`(]`).test(reference))

const declarations = Object.keys(surface).map((entry) => join(root, entries[entry].types))
const program = ts.createProgram(declarations, { module: ts.ModuleKind.NodeNext, strict: true, types: [] })
const checker = program.getTypeChecker()
const exportsOf = (file) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(root, file))!)!)

test('the package has these entries', () => {
  expect(Object.keys(entries)).toEqual([...Object.keys(surface), './package.json'])
})

test.for(Object.entries(surface))(
  '%s exports exactly these names, and the reference has each',
  async ([entry, { values, types }]) => {
    const all = [...names(values), ...names(types)].toSorted()
    expect(Object.keys(await import(join(root, entries[entry].default))).toSorted()).toEqual(names(values))
    expect(
      exportsOf(entries[entry].types)
        .map(({ name }) => name)
        .toSorted(),
    ).toEqual(all)
    expect(undocumented(all)).toEqual([])
  },
)

test.for([
  ['fastify/options', 'InertiaOptions MountOptions CsrfOptions'],
  ['fastify/request-inertia', 'RequestInertia'],
  ['endpoint/response', 'RenderOptions BackOptions JsonOptions'],
  ['endpoint/types', 'Meta'],
  ['props/wrappers', 'DeferOptions MergeOptions OnceOptions ScrollOptions'],
  ['message/limits', 'Limits'],
  ['page/ssr', 'SsrOptions'],
  ['vite/project', 'ViteOptions'],
])('the reference has every option in %s', ([file, interfaces]) => {
  for (const name of names(interfaces!)) {
    const symbol = exportsOf(`dist/${file}.d.ts`).find((each) => each.name === name)!
    const options = checker.getDeclaredTypeOfSymbol(symbol).getProperties()
    expect(options).not.toEqual([])
    expect(undocumented(options.map((option) => option.name))).toEqual([])
  }
})
