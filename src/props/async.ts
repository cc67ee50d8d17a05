import { isPlainData, isPlainObject } from './plain.js'
import { isProp } from './prop.js'

export type MaybePromise<Value> = Value | PromiseLike<Value>

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function'
}

/** Continues at once when there is nothing to wait for, so synchronous work makes no promise. */
export function after<Value, Next>(
  value: MaybePromise<Value>,
  next: (value: Value) => Next | Promise<Next>,
): Next | Promise<Next> {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value)
}

/** Marks the promises in a value that nobody will read, so that their failure is not an unhandled rejection. */
export function abandon(value: unknown, seen?: Set<unknown>): void {
  if (value instanceof Promise) value.catch(() => {})
  else if (isProp(value)) abandon(value['~prop'].source, seen)
  else if ((Array.isArray(value) || isPlainObject(value)) && !seen?.has(value) && !isPlainData(value)) {
    const visited = (seen ?? new Set()).add(value)
    for (const member of Object.values(value)) abandon(member, visited)
  }
}

export type Limiter = (task: () => unknown) => unknown

/** Runs tasks in the order given, with at most `concurrency` of them unfinished at a time. */
export function createLimiter(concurrency: number): Limiter {
  const waiting: Array<() => void> = []
  let started = 0
  let running = 0

  const release = (): void => {
    // A waiting task takes over the place, so that a newcomer cannot slip in between.
    const next = waiting[started]
    if (next === undefined) running--
    else {
      started++
      next()
    }
  }
  const run = (task: () => unknown): unknown => {
    let result: unknown
    try {
      result = task()
    } finally {
      if (!isThenable(result)) release()
    }
    return isThenable(result) ? Promise.resolve(result).finally(release) : result
  }

  return (task) => {
    if (running >= concurrency) return new Promise<void>((start) => waiting.push(start)).then(() => run(task))
    running++
    return run(task)
  }
}
