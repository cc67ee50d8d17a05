export type MaybePromise<Value> = Value | PromiseLike<Value>

/** In milliseconds. A timer that is set for longer fires at once. */
export const LONGEST_DELAY = 2 ** 31 - 1

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function'
}

/** Continues at once when there is nothing to wait for, so synchronous work makes no promise. */
export function after<Value, Result>(
  value: MaybePromise<Value>,
  next: (value: Value) => Result | Promise<Result>,
): Result | Promise<Result> {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value)
}

/** Runs a task, and gives `onError` what it throws or rejects with. Synchronous work makes no promise. */
export function attempt<Value>(
  task: () => Value | Promise<Value>,
  onError: (thrown: unknown) => Value | Promise<Value>,
): Value | Promise<Value> {
  try {
    const result = task()
    return result instanceof Promise ? result.catch(onError) : result
  } catch (thrown) {
    return onError(thrown)
  }
}
