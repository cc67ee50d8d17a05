/** What a visit asks of the props. */
export interface PropsRequest {
  /** Set on a partial reload. An empty `only` asks for everything. */
  partial?: { only: readonly string[]; except: readonly string[] } | undefined
  /** Paths whose value on the client is replaced instead of merged. */
  reset?: readonly string[] | undefined
  /** Keys of the once props that the client holds. */
  held?: readonly string[] | undefined
  /** Keys of the once props to send even if they are held, or all of them. */
  refresh?: readonly string[] | 'all' | undefined
  /** Whether an infinite scroll is loading an earlier page. */
  prepend?: boolean | undefined
}

/**
 * How much of a value a visit takes.
 * - `all`: everything in it.
 * - `most`: everything but some paths within it.
 * - `some`: only some paths within it.
 * - `none`: nothing, apart from props that insist on being sent.
 */
export type Share = 'all' | 'most' | 'some' | 'none'

export interface Selection {
  root: Share
  /** The share of the value at `path`, given the share of the object that holds it. */
  narrow(parent: Share, path: string): Share
}

/** How many levels of a dotted path in `only` or `except` are read. It bounds the work that one header can cause. */
const MAX_SEGMENTS = 64

const EVERYTHING: Selection = { root: 'all', narrow: (parent) => parent }

export function createSelection(partial: PropsRequest['partial']): Selection {
  if (!partial) return EVERYTHING
  const only = new Set(partial.only)
  const except = new Set(partial.except)
  const aboveOnly = ancestorsOf(only)
  const aboveExcept = ancestorsOf(except)
  return {
    root: only.size > 0 ? 'some' : 'most',
    narrow(parent, path) {
      if (parent === 'all' || parent === 'none') return parent
      if (except.has(path)) return 'none'
      if (parent === 'most' || only.has(path)) return aboveExcept.has(path) ? 'most' : 'all'
      return aboveOnly.has(path) ? 'some' : 'none'
    },
  }
}

function ancestorsOf(paths: Set<string>): Set<string> {
  const ancestors = new Set<string>()
  for (const path of paths) {
    let dot = path.indexOf('.')
    for (let count = 0; dot !== -1 && count < MAX_SEGMENTS; count++) {
      ancestors.add(path.slice(0, dot))
      dot = path.indexOf('.', dot + 1)
    }
  }
  return ancestors
}

export function resetsWithin(path: string, { reset }: PropsRequest): boolean {
  return reset?.some((each) => each.startsWith(`${path}.`)) ?? false
}

/** Whether `path` is `parent`, or a path within it: `user.name` is under `user`, but `username` is not. */
export function isAtOrUnder(path: string, parent: string): boolean {
  return `${path}.`.startsWith(`${parent}.`)
}

export function joinPath(parent: string, child: string): string {
  return parent === '' || child === '' ? parent + child : `${parent}.${child}`
}
