import { createHmac, createSecretKey, timingSafeEqual } from 'node:crypto'
import { LRUCache } from 'lru-cache'

/** What a channel's name says. */
export interface Channel {
  topicId: string
  /** The position at which the page's request began, or 0 if the page did not bring the prop's value. */
  position: number
  /** In milliseconds since 1970. */
  expiresAt: number
}

/**
 * A channel is one page's permission to listen to one topic. Its name is `topicId.position.expiry.signature`, and the
 * browser reads the first two parts (`live/stream.ts`).
 */
export interface Channels {
  /** The id that browsers see in place of a topic. Without the secret, no one can tell which topic it is. */
  idOf(topic: string): string
  nameOf(topic: string, position: number): string
  /** Returns `undefined` for a name that is forged or has expired. */
  read(name: string): Channel | undefined
}

const NAME = /^(([\w-]{16})\.(\d{1,16})\.(\d{1,16}))\.([\w-]{22})$/

export function createChannels(secret: string, expiresIn: number): Channels {
  // A key of its own, so that nothing signed here is valid where the secret also signs cookies.
  const key = createSecretKey(createHmac('sha256', secret).update('inertia-endpoints.live').digest())
  const digest = (text: string, bytes: number): string =>
    createHmac('sha256', key).update(text).digest().toString('base64url', 0, bytes)
  const sign = (claim: string): string => digest(`channel ${claim}`, 16)
  const ids = new LRUCache<string, string>({
    maxSize: 500_000,
    sizeCalculation: (_id, topic) => topic.length + 100,
    memoMethod: (topic) => digest(`topic ${topic}`, 12),
  })

  return {
    idOf: (topic) => ids.memo(topic),
    nameOf(topic, position) {
      const claim = `${ids.memo(topic)}.${position}.${Math.ceil(Date.now() / 1000 + expiresIn)}`
      return `${claim}.${sign(claim)}`
    },
    read(name) {
      const [, claim, topicId, position, expiry, signature] = NAME.exec(name) ?? []
      if (!claim || !topicId || !signature) return undefined
      const expiresAt = Number(expiry) * 1000
      const isValid =
        expiresAt > Date.now() && timingSafeEqual(Buffer.from(signature), Buffer.from(sign(claim)))
      return isValid ? { topicId, position: Number(position), expiresAt } : undefined
    },
  }
}
