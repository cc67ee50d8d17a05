import { inertiaError } from '../utils/errors.js'

/** A mistake in a test, as opposed to a failure of the app. */
export function usageError(message: string): Error {
  return inertiaError('INERTIA_TEST_USAGE', message)
}
