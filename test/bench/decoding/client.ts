import { fork } from 'node:child_process'
import { once } from 'node:events'
import { Agent, request } from 'node:http'
import { Readable } from 'node:stream'
import { json } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'

export interface Body {
  type: string
  content: Buffer | Iterable<Buffer>
}

/** Starts a fresh server, which copies uploads to the file `copy`. */
export async function startServer(copy: string) {
  const child = fork(new URL('server.ts', import.meta.url), [copy])
  const [origin] = await Promise.race([once(child, 'message'), once(child, 'exit')])
  if (typeof origin !== 'string') throw new Error('The server did not start.')
  const agent = new Agent({ keepAlive: true })

  async function send(path: string, body?: Body): Promise<any> {
    const options = body && { method: 'POST', headers: { 'content-type': body.type } }
    const outgoing = request(origin + path, { agent, ...options })
    const answer = once(outgoing, 'response')
    if (!body || Buffer.isBuffer(body.content)) outgoing.end(body?.content)
    else await pipeline(Readable.from(body.content), outgoing)
    const [response] = await answer
    const data = await json(response)
    if (response.statusCode !== 200) throw new Error(`${path} answered ${JSON.stringify(data)}`)
    return data
  }

  return {
    send,
    /** CPU time in microseconds, and resident memory, now and at its peak, in bytes. */
    usage: (): Promise<{ cpu: number; rss: number; peak: number }> => send('/usage'),
    stop() {
      agent.destroy()
      child.kill()
    },
  }
}

export type Server = Awaited<ReturnType<typeof startServer>>
