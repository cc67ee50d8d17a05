import { existsSync, readFileSync } from 'node:fs'
import { parseEnv } from 'node:util'

export interface EnvLoader {
  path: string
  /** Brings `process.env` up to date with the file, if there is one. */
  load(): void
}

/**
 * Replaces `process.loadEnvFile`, which never updates a variable that it has set before. As there, the shell's
 * variables win over the file's.
 */
export function createEnvLoader(path: string): EnvLoader {
  let loaded: string[] = []
  return {
    path,
    load() {
      for (const name of loaded) delete process.env[name]
      const values = existsSync(path) ? parseEnv(readFileSync(path, 'utf8')) : {}
      const unset = Object.entries(values).filter(([name]) => process.env[name] === undefined)
      Object.assign(process.env, Object.fromEntries(unset))
      loaded = unset.map(([name]) => name)
    },
  }
}
