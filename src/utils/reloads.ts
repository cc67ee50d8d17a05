/** On `globalThis`, because the `dev` command and the app may each have a copy of this package. */
const KEPT: unique symbol = Symbol.for('inertia-endpoints.kept-across-reloads')

const scope: typeof globalThis & { [KEPT]?: Map<string, unknown> } = globalThis

/** Marks this process as one in which the `dev` command builds the app again after each edit. */
export function enableReloads(): void {
  scope[KEPT] ??= new Map()
}

export function hasReloads(): boolean {
  return scope[KEPT] !== undefined
}

/**
 * Under the `dev` command, calls `create` once for a key, and gives every later build of the app that value. Otherwise
 * it calls `create` each time.
 */
export function keepAcrossReloads<Value>(key: string, create: () => Value): Value {
  const kept = scope[KEPT]
  if (!kept) return create()
  if (!kept.has(key)) kept.set(key, create())
  // Each key is used in one place, with one type.
  return kept.get(key) as Value
}
