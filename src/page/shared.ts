import { inertiaError } from '../utils/errors.js'
import { after, isThenable } from '../utils/async.js'
import { abandon } from '../props/abandon.js'
import { refuseIfLost } from '../props/lost.js'
import { hasMethod, isPlainData } from '../props/plain.js'
import { isPlainObject, setOwn } from '../utils/objects.js'
import { isProp, type Props } from '../props/prop.js'

/** Lays each set of props over the one before it, into a new object. */
export function layerProps(layers: object[], deep: boolean): Props {
  // Key by key, because V8 is slow to add a key to an object that a spread has made.
  const props: Props = {}
  for (const given of layers) {
    const layer = toProps(given)
    for (const key of Object.keys(layer)) {
      setOwn(props, key, deep && Object.hasOwn(props, key) ? mergeValues(props[key], layer[key]) : layer[key])
    }
  }
  return props
}

/** The props that an object stands for. A model, as in `render('Profile', user)`, gives what its `toJSON` does. */
function toProps(given: object): Props {
  if (hasMethod(given, 'toInertiaProp')) {
    throw notProps('an object with toInertiaProp, which supplies one prop. Give it a name: { user }.')
  }
  if (!hasMethod(given, 'toJSON')) return checkProps(given)
  const json = given.toJSON('')
  if (typeof json !== 'object' || json === null) throw notProps('a value whose toJSON gives no object.')
  const isAnotherModel = hasMethod(json, 'toJSON') && json.toJSON !== given.toJSON && !isPlainObject(json)
  if (isAnotherModel) return toProps(json)
  const props: Props = {}
  for (const [key, value] of Object.entries(checkProps(json))) {
    // Functions within a `toJSON` result are not lazy props. Wrapping the member in a `toJSON` keeps the resolver from
    // calling them.
    if (typeof value !== 'function')
      setOwn(props, key, isPlainData(value) ? value : { value, toJSON: () => value })
  }
  return props
}

function checkProps(given: object): Props {
  if (isPlainObject(given)) return given
  if (Array.isArray(given) || isThenable(given)) {
    abandon(given)
    throw notProps('an array or a promise. Is an await missing?')
  }
  if (typeof given === 'function' || isProp(given)) throw notProps('a function or a wrapper. Give it a name.')
  // `share: (request) => request.isAdmin && { ... }` gives `false`, which has no members.
  if (typeof given === 'object') refuseIfLost(given, 'The object of props')
  return given as Props
}

function notProps(what: string): Error {
  return inertiaError('INERTIA_PROPS', `Props must be an object with a member for each prop, not ${what}`)
}

/** The top-level keys of the layers, each once. */
export function keysOf(layers: object[]): string[] {
  return Object.keys(layers.length === 1 ? toProps(layers[0] as object) : layerProps(layers, false))
}

/** Plain objects merge, also when functions return them. Arrays, wrappers and everything else replace. */
function mergeValues(under: unknown, over: unknown): unknown {
  if (!canMerge(under) || !canMerge(over)) return over
  if (isPlainObject(under) && isPlainObject(over)) return layerProps([under, over], true)
  // The resolver gets a function in place of both values, so a promise in `over` could reject unhandled.
  abandon(over)
  return () =>
    load(over, (top) => (isMergeable(top) ? load(under, (bottom) => mergeValues(bottom, top)) : top))
}

function canMerge(value: unknown): boolean {
  return typeof value === 'function' || isMergeable(value)
}

/** An object with `toJSON` or `toInertiaProp` is not merged, since that could send fields which the method hides. */
function isMergeable(value: unknown): boolean {
  return isPlainObject(value) && !('toInertiaProp' in value) && !hasMethod(value, 'toJSON')
}

function load(source: unknown, next: (value: unknown) => unknown): unknown {
  return after(typeof source === 'function' ? source() : source, (value) => {
    abandon(value)
    return next(value)
  })
}
