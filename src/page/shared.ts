import { after } from '../props/async.js'
import { isPlainObject, setOwn } from '../props/plain.js'
import { isProp, type Props } from '../props/prop.js'

/** Lays each set of props over the one before it, into a new object. */
export function layerProps(layers: object[], deep: boolean): Props {
  let props: Props = {}
  for (const layer of layers) props = deep ? mergeObjects(props, layer) : { ...props, ...layer }
  return props
}

function mergeObjects(under: Props, over: object): Props {
  const merged = { ...under }
  for (const [key, value] of Object.entries(over)) {
    setOwn(merged, key, Object.hasOwn(under, key) ? mergeValues(under[key], value) : value)
  }
  return merged
}

/** Plain objects merge, also when functions return them. Arrays, wrappers and everything else replace. */
function mergeValues(under: unknown, over: unknown): unknown {
  if (!canMerge(under) || !canMerge(over)) return over
  if (isPlainObject(under) && isPlainObject(over)) return mergeObjects(under, over)
  return () =>
    after(call(over), (top) =>
      isPlainObject(top) ? after(call(under), (bottom) => mergeValues(bottom, top)) : top,
    )
}

function canMerge(value: unknown): boolean {
  return (
    typeof value === 'function' || (isPlainObject(value) && !isProp(value) && !('toInertiaProp' in value))
  )
}

function call(value: unknown): unknown {
  return typeof value === 'function' ? value() : value
}
