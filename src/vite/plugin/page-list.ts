import { countUses, findNodes, type Node } from './syntax.js'

/** For each module that starts an Inertia app, the pages that it can show. `undefined` where that cannot be known. */
export type PageLists = Map<string, string[] | undefined>

export function allPages(lists: PageLists): string[] | undefined {
  return union([...lists.values()])
}

/** The pages that these calls of `createInertiaApp` can resolve, in compiled code whose globs are expanded. */
export function listPages(code: string, tree: unknown, calls: Node[]): string[] | undefined {
  const resolvers = calls.map(resolverOf)
  return union(resolvers.map((each) => each && (pagesOfGenerated(code, each) ?? pagesOfPlain(tree, each))))
}

function union(lists: Array<string[] | undefined>): string[] | undefined {
  return lists.length > 0 && lists.every((list) => list !== undefined)
    ? [...new Set(lists.flat())]
    : undefined
}

function resolverOf(call: Node): Node | undefined {
  const properties: Node[] = call['arguments'][0]?.properties ?? []
  // A spread or a computed key that comes later may replace `resolve`.
  const last = properties.findLast(
    ({ key, computed }) => !key || computed || (key.name ?? key.value) === 'resolve',
  )
  return last?.['computed'] ? undefined : last?.['value']
}

/** One of the lookups in the resolver that @inertiajs/vite writes: pages[`./pages/${name}.tsx`]. */
const LOOKUP = /pages\[`([^`$]*)\$\{name\}([^`$]*)`\]/g

/**
 * Matches the rest of the resolver that @inertiajs/vite writes, once its first statement, lookups and spaces are
 * removed.
 */
const GENERATED =
  /^constmodule=(?:await\(\|*\)\?\.\(\)|\|*);?if\(!module\)thrownewError\(`Pagenotfound:\$\{name\}`\);?returnmodule(?:\.default\?\?module)?;?\}$/

function pagesOfGenerated(code: string, resolver: Node): string[] | undefined {
  const first: Node | undefined = resolver['body']?.body?.[0]
  const glob: Node | undefined = first?.['declarations']?.[0]
  if (!first || glob?.['id'].name !== 'pages') return undefined
  const rest = code.slice(first.end, resolver.end)
  if (!GENERATED.test(rest.replace(LOOKUP, '').replace(/\s/g, ''))) return undefined
  const paths = pathsOf(glob['init'])
  return paths && [...rest.matchAll(LOOKUP)].flatMap(([, start = '', end = '']) => namesIn(paths, start, end))
}

/** A hand-written resolver that only looks the name up in a glob: (name) => pages[`./pages/${name}.tsx`]. */
function pagesOfPlain(tree: unknown, { params, body }: Node): string[] | undefined {
  const name: string | undefined = params?.[0]?.name
  if (!name || countUses(body, name) !== 1 || findNodes(body, 'ReturnStatement').length > 1) return undefined
  const last: Node | undefined = body.type === 'BlockStatement' ? body.body.at(-1) : undefined
  const lookup = unwrap(last?.type === 'ReturnStatement' ? last['argument'] : body)
  const { expressions, quasis } = lookup?.['property'] ?? {}
  if (!lookup || expressions?.length !== 1 || expressions[0].name !== name) return undefined
  const paths = pathsOf(valueOf(tree, lookup['object']))
  return paths && namesIn(paths, quasis[0].value.cooked, quasis[1].value.cooked)
}

/** Gives `lookup` for `(await lookup()).default` and its parts. Each of them fails when the lookup finds nothing. */
function unwrap(node: Node | undefined): Node | undefined {
  if (node?.type === 'ParenthesizedExpression') return unwrap(node['expression'])
  if (node?.type === 'AwaitExpression') return unwrap(node['argument'])
  if (node?.type === 'CallExpression') return unwrap(node['callee'])
  return node?.['property']?.name === 'default' ? unwrap(node['object']) : node
}

/** The expression itself, or a variable's first value if no other code uses that variable and so could change it. */
function valueOf(tree: unknown, node: Node): Node | undefined {
  if (node.type !== 'Identifier') return node
  const isExported = countUses(findNodes(tree, 'ExportNamedDeclaration'), node['name']) > 0
  if (isExported || countUses(tree, node['name']) !== 2) return undefined
  return findNodes(tree, 'VariableDeclarator').find(({ id }) => id.name === node['name'])?.['init']
}

/** The keys of a compiled glob: `Object.assign({ './pages/Home.tsx': ... })`, or that object alone. */
function pathsOf(node: Node | undefined): string[] | undefined {
  if (node?.type === 'ParenthesizedExpression') return pathsOf(node['expression'])
  const callee: Node | undefined = node?.['callee']
  if (callee?.['object']?.name === 'Object' && callee['property'].name === 'assign')
    return node?.['arguments'].length === 1 ? pathsOf(node['arguments'][0]) : undefined
  if (node?.type !== 'ObjectExpression') return undefined
  const keys: unknown[] = node['properties'].map(({ key }: Node) => key?.value)
  return keys.every((key) => typeof key === 'string') ? keys : undefined
}

/** `./pages/Home.tsx` gives `Home`, for the start `./pages/` and the end `.tsx`. */
function namesIn(paths: string[], start: string, end: string): string[] {
  return paths
    .filter((path) => path.startsWith(start) && path.endsWith(end))
    .map((path) => path.slice(start.length, path.length - end.length))
}
