import { isThenable } from '../utils/async.js'

export type Limiter = (task: () => unknown) => unknown

/** Runs tasks in the order given, with at most `concurrency` of them unfinished at a time. */
export function createLimiter(concurrency: number): Limiter {
  const waiting: Array<() => void> = []
  let started = 0
  let running = 0

  const release = (): void => {
    // The slot goes straight to the next waiting task, so that a new task cannot jump the queue.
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
