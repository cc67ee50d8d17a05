import { setOwn } from '../../utils/objects.js'
import { isIndex, mayBeIndex, type Tree } from './tree.js'

// V8 keeps the numeric keys of an object in an array, so `object[1000] = x` takes 12 kB. Our own copies avoid that
// with `put`. zod's cannot, so `limits.skippedIndexes` bounds what a body may ask of it.

/** V8 reserves slots only for keys below these. For a higher key it uses a hash table. */
const FIRST_KEY_BELOW = 1024
const LATER_KEY_BELOW = 4096

/** Below this many unused slots, reserving them is cheaper than forcing a hash table. */
const WORTH_AVOIDING = 200
const HUGE_INDEX = 4_294_967_294

/** How many slots an object that has `slots` of them needs once it has this key too. */
export function slotsWith(key: string, slots: number): number {
  if (!isIndex(key)) return slots
  const index = Number(key)
  return index < (slots === 0 ? FIRST_KEY_BELOW : LATER_KEY_BELOW) ? Math.max(slots, index + 1) : slots
}

/** How many unused slots a copy of this object may take. */
export function skippedIndexesOf(tree: object): number {
  let slots = 0
  let used = 0
  // Numeric keys come first, in rising order.
  for (const key in tree) {
    const needed = slotsWith(key, slots)
    if (needed === slots) break
    slots = needed
    used++
  }
  return slots - used
}

/** Sets a key that came from a request, without reserving a slot for every number below it. */
export function put(tree: Tree, key: string, value: unknown): void {
  const index = mayBeIndex(key) ? Number(key) : 0
  if (index >= WORTH_AVOIDING && index < FIRST_KEY_BELOW && !(index - 1 in tree) && !(HUGE_INDEX in tree)) {
    // A huge index makes V8 take a hash table for good.
    tree[HUGE_INDEX] = undefined
    delete tree[HUGE_INDEX]
  }
  setOwn(tree, key, value)
}

/** As `{ ...tree }`, without the unused slots. */
export function copyTree(tree: Tree): Tree {
  // V8 is slow to add keys to the result of a spread. Unlike a spread, `assign` would take `__proto__` as a prototype.
  if (skippedIndexesOf(tree) < WORTH_AVOIDING && !Object.hasOwn(tree, '__proto__'))
    return Object.assign({}, tree)
  const copy: Tree = {}
  for (const key of Object.keys(tree)) put(copy, key, tree[key])
  return copy
}
