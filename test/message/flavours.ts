import { describe } from 'vitest'
import * as classic from 'zod'
import * as mini from 'zod/mini'
import { endpointFor } from './endpoint.js'

/** Runs tests for `zod` and `zod/mini`. `field(schema)` mounts an object with the one field `a`. */
export function describeFlavours(
  tests: (z: typeof mini, field: (schema: unknown) => ReturnType<typeof endpointFor>) => void,
) {
  // `zod` has the functions of `zod/mini` too.
  describe.each<[string, any]>([
    ['zod', classic],
    ['zod/mini', mini],
  ])('%s', (_, z) => tests(z, (schema) => endpointFor(z.object({ a: schema }))))
}
