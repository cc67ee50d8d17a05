import { isPlainObject } from '../../utils/objects.js'
import { limitError, type Limits, requestError } from '../limits.js'
import { parseFieldName, type Segment } from './field-name.js'
import { closeGaps } from './gaps.js'
import { put, skippedIndexesOf, slotsWith } from './sparse.js'
import {
  type Branch,
  isIndex,
  isPrototypeKey,
  isRepeated,
  mayBeIndex,
  NO_FILE,
  own,
  repeat,
  type Tree,
} from './tree.js'

export interface TreeBuilder {
  /** The fields so far. */
  readonly tree: Tree
  /** The path of a field name. The first step is always a key. */
  pathOf(name: string): Segment[]
  add(name: string, value: unknown, path?: Segment[]): void
  /** The tree, once all its fields are added. */
  finish(): Tree
}

/** Nests named fields into a tree. A name in `literal` is one key, whatever dots and brackets it holds. */
export function createTreeBuilder(limits: Limits, literal?: ReadonlySet<string>): TreeBuilder {
  const tree: Tree = {}
  let nextIndexes: Map<Tree, number> | undefined
  let containers = 0
  /** The slots that V8 has reserved in each object whose numeric keys did not come as 0, 1, 2 and so on. */
  let slots: Map<Tree, number> | undefined
  let reserved = 0
  let count = 0
  let hasGaps = false

  const pathOf = (name: string): Segment[] =>
    literal?.has(name) ? [name] : parseFieldName(name, limits.depth)

  /** The key that `[]` stands for: a new item, unless the rest of the path is still free in the last one. */
  function openKey(list: Branch, path: Segment[], rest: number): string {
    let next: number
    if (Array.isArray(list)) next = list.length
    else {
      nextIndexes ??= new Map()
      next =
        nextIndexes.get(list) ??
        Object.keys(list)
          .filter(isIndex)
          .reduce((max, key) => Math.max(max, +key + 1), 0)
      while (Object.hasOwn(list, next)) next++
      nextIndexes.set(list, next)
    }
    return String(next > 0 && isFree(own(list, String(next - 1)), path, rest) ? next - 1 : next)
  }

  /** Sets a key, and refuses the body as soon as its keys reserve too many slots. `finish` makes the exact count. */
  function place(branch: Branch, key: string, value: unknown): void {
    const tree = branch as Tree
    if (Array.isArray(branch) || !mayBeIndex(key)) return void (tree[key] = value)
    const index = Number(key)
    if ((index === 0 || index - 1 in tree) && !slots?.has(tree)) return void (tree[key] = value)
    // Indexes that came in order are counted as one slot. They are all used, so their number does not matter.
    const before = (slots ??= new Map()).get(tree) ?? (0 in tree ? 1 : 0)
    const after = slotsWith(key, before)
    slots.set(tree, after)
    // A slot is used by a field or a container, or else it is skipped.
    if ((reserved += after - before) - count - containers > limits.skippedIndexes)
      throw limitError('skippedIndexes', limits)
    put(tree, key, value)
  }

  function add(name: string, value: unknown, path = pathOf(name)): void {
    if (++count > limits.fields) throw limitError('fields', limits)
    if (path.length > limits.depth) throw limitError('depth', limits)
    for (let index = 0; index < path.length; index++)
      if (isPrototypeKey(path[index] ?? null, index > 0 ? path[index - 1] : undefined)) return

    hasGaps ||= value === NO_FILE
    let branch: Branch = tree
    for (let index = 0; ; index++) {
      const key: string = path[index] ?? openKey(branch, path, index + 1)
      const existing = own(branch, key)
      if (index === path.length - 1) return place(branch, key, withValue(existing, value, name))
      const child = asBranch(existing, path[index + 1] === null, name)
      if (child !== existing) {
        if (++containers > limits.containers) throw limitError('containers', limits)
        place(branch, key, child)
      }
      branch = child
    }
  }

  function finish(): Tree {
    let skipped = 0
    for (const branch of slots?.keys() ?? []) skipped += skippedIndexesOf(branch)
    if (skipped > limits.skippedIndexes) throw limitError('skippedIndexes', limits)
    if (hasGaps) closeGaps(tree)
    return tree
  }

  return { tree, pathOf, add, finish }
}

function isFree(item: unknown, path: Segment[], from: number): boolean {
  let node = item
  for (let index = from; index < path.length; index++) {
    const segment = path[index]
    if (typeof segment !== 'string') return Array.isArray(node)
    if (!isPlainObject(node)) return false
    node = own(node, segment)
    if (node === undefined) return true
  }
  return false
}

// In `ids=&ids[]=1`, the empty value comes from a hidden input that stands for an empty list, so it is ignored.
function withValue(existing: unknown, value: unknown, name: string): unknown {
  if (existing === undefined || existing === NO_FILE) return value
  if (value === NO_FILE) return existing
  if (Array.isArray(existing)) {
    if (value !== '' || isRepeated(existing)) existing.push(value)
    return existing
  }
  if (isPlainObject(existing)) return value === '' ? existing : conflict(name)
  return repeat(existing, value)
}

function asBranch(existing: unknown, forList: boolean, name: string): Branch {
  if (existing === undefined || existing === '' || existing === NO_FILE) return forList ? [] : {}
  if (isPlainObject(existing)) return existing
  if (Array.isArray(existing)) return forList ? existing : Object.fromEntries(existing.entries())
  return forList ? [existing] : conflict(name)
}

function conflict(name: string): never {
  throw requestError(
    400,
    'INERTIA_FIELD_CONFLICT',
    `The field ${JSON.stringify(name.slice(0, 100))} clashes with an earlier one: a name cannot hold both a value and nested fields.`,
  )
}
