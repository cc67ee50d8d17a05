import { accessSync, constants } from 'node:fs'
import { delimiter, join } from 'node:path'
import { describe, test } from 'vitest'

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK)
    return true
  } catch {
    return false
  }
}

/** The program that an environment variable names, else the first of `names` on PATH. */
export function findProgram(setting: string, names: string[]) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const chosen = process.env[setting]
  const candidates = chosen ? [chosen] : names.flatMap((name) => folders.map((folder) => join(folder, name)))
  return candidates.find(isExecutable)
}

/** A `describe` that skips its tests when a program is missing, or fails under `CI=true`. */
export function describeNeeding(program: string | undefined, advice: string) {
  return (name: string, body: () => void) => {
    if (program) return describe(name, body)
    if (process.env.CI === 'true') {
      return test(name, () => {
        throw new Error(advice)
      })
    }
    process.stderr.write(`Skipping "${name}". ${advice}\n`)
    return describe.skip(name, body)
  }
}
