import { RedisStore } from 'connect-redis'
import type { FastifyInstance } from 'fastify'
import { createClient } from 'redis'

/** Sessions in Redis outlive a restart, and several processes can share them. */
export async function redisStore(app: FastifyInstance, url: string): Promise<RedisStore> {
  // Without the offline queue, a request fails at once while Redis is away. The client reconnects by itself.
  const client = createClient({ url, disableOfflineQueue: true })
  client.on('error', (err: Error) => app.log.error({ err }, 'Redis cannot be reached. Trying again.'))
  await client.connect()
  app.addHook('onClose', async () => client.destroy())
  return new RedisStore({ client, prefix: 'crm:session:' })
}
