import type { ErrorsInput } from '../message/errors.js'

/**
 * Throwing this, from any depth of an endpoint's code, is the same as returning `invalid(errors)`.
 * @example
 * throw new ValidationError({ email: 'Already in use' })
 */
export class ValidationError extends Error {
  override readonly name = 'ValidationError'
  readonly code = 'INERTIA_VALIDATION'
  readonly statusCode = 422
  readonly errors: ErrorsInput

  constructor(errors: ErrorsInput) {
    super(`Invalid fields: ${Object.keys(errors).join(', ')}`)
    this.errors = errors
  }
}

/** Checks `code` instead of using `instanceof`, so that an error from a second copy of this package counts too. */
export function isValidationError(error: unknown): error is ValidationError {
  return (error as Partial<ValidationError> | null | undefined)?.code === 'INERTIA_VALIDATION'
}
