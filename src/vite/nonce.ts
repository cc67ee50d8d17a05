import type { FastifyReply, FastifyRequest } from 'fastify'
import { escapeHtml } from '../endpoint/html.js'

/** One nonce for all tags, or one for scripts and one for styles. */
type Nonce = string | { script: string; style: string }

export type NonceSource = (request: FastifyRequest, reply: FastifyReply) => Nonce | null | undefined

// The cast stands in for the types of @fastify/helmet, which an app need not have.
export const helmetNonce: NonceSource = (_request, reply) => (reply as { cspNonce?: Nonce | null }).cspNonce

/** An opening script tag with its content, so that text in a script is left alone, or a link or style tag. */
const TAG = /<(script)\b[^>]*>.*?<\/script>|<(link|style)\b[^>]*>/gs

/** Puts the nonce on each tag, and into the meta element where Vite's own code looks for it. */
export function withNonce(tags: string, nonce: Nonce | null | undefined): string {
  if (!nonce) return tags
  const { script, style } = typeof nonce === 'string' ? { script: nonce, style: nonce } : nonce
  const marked = tags.replace(TAG, (tag, scriptName?: string, otherName?: string) => {
    const start = `<${scriptName ?? otherName}`
    const value = scriptName || tag.includes('rel="modulepreload"') ? script : style
    return `${start} nonce="${escapeHtml(value)}"${tag.slice(start.length)}`
  })
  return `<meta property="csp-nonce" nonce="${escapeHtml(style)}">\n${marked}`
}
