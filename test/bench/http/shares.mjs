const OURS = 'inertia-endpoints'
const NODE = "Node's HTTP and sockets"

/** Whose code a file is. The first pattern that matches its URL decides. */
const OWNERS = [
  ['React, with the components and Inertia', /\/node_modules\/(react|react-dom|@inertiajs)\/|\/crm\/dist\//],
  ['SQLite and its driver', /\/node_modules\/(libsql|@libsql)\//],
  ['Fastify and its plugins', /\/node_modules\/(fastify|@fastify|find-my-way|helmet)\//],
  ['zod', /\/node_modules\/zod\//],
  ["The CRM's server code", /\/crm\/(server|shared)\//],
  [OURS, new URL('../../../dist/', import.meta.url).href],
]

/** Vite bundles `route()` with the components, so it is known by the function that does its work. */
const ROUTE_HELPER = 'toUrl'

function ownerOf({ url, functionName }) {
  if (functionName === '(garbage collector)') return 'Garbage collection'
  return OWNERS.find(([, pattern]) =>
    typeof pattern === 'string' ? url.startsWith(pattern) : pattern.test(url),
  )?.[0]
}

/**
 * Splits the busy time of a V8 CPU profile by owner, largest first: `[['zod', 0.02], ...]`.
 * A function with no owner, such as `JSON.stringify` or a small package, counts for the nearest caller that has one.
 * Writing to the socket counts for Node, whoever asked for it.
 */
export function sharesOf({ nodes }) {
  const byId = new Map(nodes.map((node) => [node.id, node]))
  const samples = new Map()
  function add({ callFrame, hitCount = 0, children = [] }, caller, isInRoute = false) {
    if (callFrame.functionName === '(idle)') return
    const isRoute = isInRoute || callFrame.functionName === ROUTE_HELPER
    const owner = isRoute ? OURS : callFrame.url === 'node:net' ? NODE : (ownerOf(callFrame) ?? caller)
    samples.set(owner, (samples.get(owner) ?? 0) + hitCount)
    for (const id of children) add(byId.get(id), owner, isRoute)
  }
  add(nodes[0], NODE)
  const total = [...samples.values()].reduce((sum, count) => sum + count)
  return [...samples].map(([owner, count]) => [owner, count / total]).sort((a, b) => b[1] - a[1])
}
