import { Signer, type UnsignResult } from '@fastify/cookie'
import { LRUCache } from 'lru-cache'

/**
 * Signs as @fastify/session does, and remembers the cookies that it verified. @fastify/session computes two HMACs
 * for each request of a known visitor; this leaves none. Only valid cookies are remembered, and a remembered
 * cookie still needs its session in the store.
 */
export function createSessionSigner(
  secret: string | string[],
  algorithm?: string,
): Pick<Signer, 'sign' | 'unsign'> {
  const signer = new Signer(secret, algorithm)
  const verified = new LRUCache<string, UnsignResult>({ max: 5000 })
  // @fastify/session signs the id again right after it has read that session, which a store may do later.
  const signed = new LRUCache<string, string>({ max: 5000 })
  return {
    sign: (id) => signed.get(id) ?? signer.sign(id),
    unsign(cookie) {
      const known = verified.get(cookie)
      if (known) return known
      // A copy, because a slice of the Cookie header would keep the whole header in memory.
      const copy = Buffer.from(cookie).toString()
      const result = signer.unsign(copy)
      if (!result.valid) return result
      verified.set(copy, result)
      if (!result.renew) signed.set(result.value, copy)
      return result
    },
  }
}
