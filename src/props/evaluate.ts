import { isThenable } from '../utils/async.js'
import { abandon } from './abandon.js'
import type { Notes } from './metadata.js'
import type { Place, Resolver } from './place.js'
import { hasMethod } from './plain.js'

/**
 * Calls a prop's function or `toInertiaProp` method, under the concurrency limit. Any other value is returned as it is.
 */
export function evaluate(source: unknown, { run, key, path }: Place): unknown {
  let task: () => unknown
  if (typeof source === 'function') task = source as () => unknown
  else if (hasMethod(source, 'toInertiaProp'))
    task = () => source.toInertiaProp({ ...run.options.context, key })
  else return source
  const { trace } = run.options
  // Inside the limiter, so that waiting for a turn is not timed.
  const start = trace ? () => trace(path, task) : task
  return run.limit ? run.limit(start) : start()
}

/**
 * Calls `next` with a value, after awaiting it if it is a promise. A promise reserves its position in `notes`, so that
 * the order of the metadata does not depend on timing.
 */
export function resolveLater(value: unknown, place: Place, next: Resolver): unknown {
  if (!isThenable(value)) {
    try {
      return next(value, place)
    } catch (error) {
      abandon(value)
      throw error
    }
  }
  const notes: Notes = []
  place.notes.push(notes)
  return Promise.resolve(value).then((settled) => resolveLater(settled, { ...place, notes }, next))
}
