import { isThenable } from '../utils/async.js'
import { optionError } from '../utils/errors.js'

/**
 * Throws if an option such as `translate` returned a promise. Otherwise the promise would count as an invalid result,
 * and every request would silently get the fallback.
 */
export function refusePromise<Value>(option: string, result: Value): Value {
  if (!isThenable(result)) return result
  // Left unhandled, its rejection would end the process.
  result.then(undefined, () => {})
  throw optionError(
    `The option ${option} must not be async. Load what it needs beforehand, such as in a hook.`,
  )
}
