import type { AnyEndpoint } from '../endpoint/types.js'
import type { Components } from './json-schema.js'
import { describeEndpoint } from './operation.js'

/** What @fastify/swagger gives a route's `config.swaggerTransform`. It has either `openapiObject` or `swaggerObject`. */
interface TransformInput {
  schema: { response?: object } | undefined
  url: string
  route: { method: string | string[] }
  openapiObject?: { openapi: string; components: { schemas: Components['schemas'] } }
  swaggerObject?: { definitions?: Components['schemas'] }
}

/** The servers on which a documented endpoint is mounted. All scopes of an app share one server. */
const serversWithApi = new WeakSet<object>()

export function isDocumented({ output, meta }: AnyEndpoint): boolean {
  return (output ?? meta.openapi) !== undefined
}

/**
 * A route's `config`, with the `swaggerTransform` by which @fastify/swagger documents its endpoint. A route's `schema`
 * would do that too, but Fastify would then validate with it before we do. Nothing is converted until a document is asked for.
 */
export function withSwagger(
  server: object,
  endpoint: AnyEndpoint | undefined,
  { config, schema }: { config?: object | undefined; schema?: unknown } = {},
): object {
  if (endpoint && isDocumented(endpoint)) {
    serversWithApi.add(server)
    return { swaggerTransform: (input: TransformInput) => describeRoute(endpoint, input), ...config }
  }
  if (schema !== undefined) return { ...config }
  return {
    // Undocumented routes are hidden only if the app has a documented endpoint. This is a getter because that endpoint
    // may be mounted later.
    get swaggerTransform() {
      return serversWithApi.has(server) ? hideRoute : undefined
    },
    ...config,
  }
}

function hideRoute({ url }: TransformInput): object {
  return { url, schema: { hide: true } }
}

function describeRoute(endpoint: AnyEndpoint, input: TransformInput): object {
  // OpenAPI has no optional path parameter.
  const url = input.url.replace(/\?$/, '')
  const schema = describeEndpoint(endpoint, url, componentsOf(input), input.schema)
  // An id must be unique, and `exposeHeadRoutes` lists a GET endpoint twice.
  if (input.route.method === 'HEAD') delete schema['operationId']
  return { url, schema }
}

function componentsOf({ openapiObject, swaggerObject = {} }: TransformInput): Components {
  if (!openapiObject) return { dialect: '2.0', schemas: (swaggerObject.definitions ??= {}) }
  return {
    dialect: openapiObject.openapi.startsWith('3.0') ? '3.0' : '3.1',
    schemas: openapiObject.components.schemas,
  }
}
