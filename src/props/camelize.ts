import { isBoxedPrimitive, isTypedArray } from 'node:util/types'
import { after } from '../utils/async.js'
import { abandon } from './abandon.js'
import { propError } from './error.js'
import { isLostInJson } from './lost.js'
import { isPlainObject, setOwn } from '../utils/objects.js'
import { isProp, type Prop, wrap } from './prop.js'

type CamelWords<Key extends string> = Key extends `${infer Head}_${infer Tail}`
  ? Tail extends ''
    ? Key
    : `${Head}${Capitalize<CamelWords<Tail>>}`
  : Key

type CamelKey<Key> = Key extends `_${infer Rest}`
  ? `_${CamelKey<Rest> & string}`
  : Key extends string
    ? CamelWords<Key>
    : Key

/** `Value` with its snake_case keys in camelCase, apart from the `Preserved` keys and what they hold. */
export type Camelized<Value, Preserved extends string = never> =
  Value extends Prop<infer Source, infer Later>
    ? Prop<Camelized<Source, Preserved>, Later>
    : Value extends () => infer Result
      ? () => Camelized<Result, Preserved>
      : Value extends PromiseLike<infer Result>
        ? Promise<Camelized<Result, Preserved>>
        : Value extends { toJSON(...args: never[]): unknown } | { toInertiaProp(...args: never[]): unknown }
          ? Value
          : Value extends readonly unknown[]
            ? Value[number][] extends Value
              ? Camelized<Value[number], Preserved>[]
              : { [Index in keyof Value]: Camelized<Value[Index], Preserved> }
            : Value extends object
              ? {
                  [Key in keyof Value as Key extends Preserved ? Key : CamelKey<Key>]: Key extends Preserved
                    ? Value[Key]
                    : Camelized<Value[Key], Preserved>
                }
              : Value

/**
 * Turns snake_case keys into camelCase at every depth, in the value and in its type. Functions and wrappers
 * stay lazy. A key named in `preserve` is left as it is, and so is everything under it.
 * @example
 * camelize({ first_name: 'Ada', raw_data: { a_b: 1 } }, { preserve: ['raw_data'] })
 * // { firstName: 'Ada', raw_data: { a_b: 1 } }
 */
export function camelize<Value, const Preserved extends string = never>(
  value: Value,
  options: { preserve?: readonly Preserved[] | undefined } = {},
): Camelized<Value, Preserved> {
  // The type follows convert() case by case, which the compiler cannot check.
  return convertWhole(value, new Set(options.preserve)) as Camelized<Value, Preserved>
}

function convertWhole(value: unknown, preserved: Set<string>): unknown {
  // The resolver never sees the promises in `value` if the conversion throws, or if it puts them inside a function.
  abandon(value)
  return convert(value, preserved, [])
}

function convert(value: unknown, preserved: Set<string>, ancestors: object[]): unknown {
  const later = (result: unknown): unknown => {
    const converted = after(result, (settled) => convertWhole(settled, preserved))
    if (converted instanceof Promise) abandon(converted)
    return converted
  }
  if (typeof value === 'function') return () => later(value())
  if (typeof value !== 'object' || value === null) return value
  if (isProp(value)) return convertWrapped(value, preserved)
  if ('then' in value && typeof value.then === 'function') return later(value)
  if ('toJSON' in value || 'toInertiaProp' in value) return value
  if (ancestors.includes(value)) {
    throw propError(
      'INERTIA_PROP_CYCLE',
      'camelize() was given a value that contains itself. Remove the cycle.',
    )
  }
  const trail = [...ancestors, value]
  if (Array.isArray(value)) return value.map((item) => convert(item, preserved, trail))
  // A Map, a Set and their like are left for the resolver, which refuses them by path.
  if (!isPlainObject(value) && (isLostInJson(value) || isBoxedPrimitive(value) || isTypedArray(value)))
    return value

  const result: Record<string, unknown> = {}
  for (const [key, member] of Object.entries(value)) {
    if (typeof member === 'function' && !isPlainObject(value)) continue
    const name = preserved.has(key) ? key : camelKey(key)
    if (Object.hasOwn(result, name)) {
      throw propError(
        'INERTIA_PROP_CONFLICT',
        `camelize() would give two keys the name "${name}". Rename or preserve "${key}".`,
      )
    }
    setOwn(result, name, preserved.has(key) ? member : convert(member, preserved, trail))
  }
  return result
}

/** Converts a wrapper's value and the paths in its options: `matchOn: 'user_id'` becomes `'userId'`. */
function convertWrapped(prop: Prop, preserved: Set<string>): unknown {
  const { source, traits } = prop['~prop']
  const { merging } = traits
  if (!merging) return wrap(convert(source, preserved, []), traits)
  const rename = (path: string): string => camelPath(path, preserved)
  const renamed = { ...merging, matchOn: merging.matchOn.map(rename) }
  if (renamed.name === 'merge') {
    renamed.append = renamed.append.map(rename)
    renamed.prepend = renamed.prepend.map(rename)
  }
  if (renamed.name !== 'scroll') return wrap(convert(source, preserved, []), { ...traits, merging: renamed })

  // `metadata` was written for the value with its original keys.
  const originals = new WeakMap<object, unknown>()
  const load = (): unknown =>
    after(typeof source === 'function' ? source() : source, (original: unknown) => {
      const converted = convertWhole(original, preserved)
      originals.set(Object(converted), original)
      return converted
    })
  const { metadata: read, wrapper } = renamed
  const metadata: typeof read = (value) => read((originals.get(value) ?? value) as never)
  return wrap(load, { ...traits, merging: { ...renamed, metadata, wrapper: rename(wrapper) } })
}

function camelPath(path: string, preserved: Set<string>): string {
  const keys = path.split('.')
  const stop = keys.findIndex((key) => preserved.has(key))
  return keys.map((key, index) => (stop !== -1 && index >= stop ? key : camelKey(key))).join('.')
}

/** Leading underscores and one trailing underscore stay, as in `_id` and `class_`. */
function camelKey(key: string): string {
  return key.replace(/(?<=[^_])_+([^_]|_$)/gu, (_, next: string) => next.toUpperCase())
}
