/** Messages by dotted path. An error of the whole form has the key `_form`. */
export type FieldErrors = Record<string, string[]>

/** Errors as an app writes them: one message or several for each key. */
export type ErrorsInput<Key extends string = string> = {
  [Name in Key]?: string | readonly string[] | undefined
}

export const FORM_KEY = '_form'

/** More errors than this help nobody, and a request must not be able to fill the session with them. */
export const MAX_ERROR_FIELDS = 200

export function errorKey(path: readonly PropertyKey[] | undefined): string {
  return path?.length ? path.map(String).join('.') : FORM_KEY
}

export function addError(errors: FieldErrors, key: string, message: string): void {
  const messages = Object.hasOwn(errors, key) ? errors[key] : undefined
  if (messages === undefined) {
    // The key may come from a record in the request, so it must not be assigned.
    Object.defineProperty(errors, key, {
      value: [message],
      enumerable: true,
      writable: true,
      configurable: true,
    })
  } else if (!messages.includes(message)) messages.push(message)
}

/** Adds errors as an app writes them to `errors`, and returns it. */
export function addErrors(errors: FieldErrors, input: ErrorsInput | null | undefined | void): FieldErrors {
  for (const [key, messages] of Object.entries(input ?? {})) {
    for (const message of [messages].flat()) {
      if (typeof message === 'string') addError(errors, key, message)
    }
  }
  return errors
}

export function hasErrors(errors: FieldErrors): boolean {
  return Object.keys(errors).length > 0
}

/** Whether an error key is at or under one of the paths, in which `*` stands for one segment. */
export function matchPaths(paths: readonly string[]): (key: string) => boolean {
  const patterns = paths.map((path) =>
    path.replace(/\[([^[\]]*)\]/g, (_, name) => (name ? `.${name}` : '')).split('.'),
  )
  return (key) => {
    const segments = key.split('.')
    return patterns.some(
      (pattern) =>
        pattern.length <= segments.length &&
        pattern.every((part, index) => part === '*' || part === segments[index]),
    )
  }
}
