import type { Changes } from './changes.js'
import type { Channel } from './channels.js'

/** The part of a response, over HTTP/1.1 or HTTP/2, that a stream uses. */
export interface Outlet {
  readonly writableLength: number
  write(text: string): unknown
  end(): unknown
  destroy(): unknown
  once(event: 'close', listener: () => void): unknown
}

/** The open event streams of this process. An event is `topicId.position`, with `.own` for the tab that caused it. */
export interface Streams {
  readonly count: number
  readonly isClosed: boolean
  add(outlet: Outlet, channels: readonly Channel[], socketId: string | undefined): void
  /** Sends one event for all the changes of a topic in this turn of the event loop, as from a job's loop. */
  notify(topicIds: readonly string[] | 'all', socketId: string | undefined): void
  close(): void
}

interface Stream {
  outlet: Outlet
  topicIds: string[]
  socketId: string | undefined
  expiresAt: number
}

/** An empty event, not a comment: scripts never see comments, so the tab could not tell when heartbeats stop. */
const HEARTBEAT = 'data:\n\n'

export function createStreams(
  { heartbeat, maxBufferedBytes }: { heartbeat: number; maxBufferedBytes: number },
  changes: Changes,
): Streams {
  const all = new Set<Stream>()
  const byTopic = new Map<string, Set<Stream>>()
  /** The topics whose event is still to be sent, each with the tab that changed it, if only one did. */
  const waiting = new Map<string, string | undefined>()
  let timer: NodeJS.Timeout | undefined
  let isClosed = false

  const eventOf = (topicId: string, mark = ''): string =>
    `data: ${topicId}.${changes.changedAt(topicId)}${mark}\n\n`

  function forget(stream: Stream): void {
    if (!all.delete(stream)) return
    if (all.size === 0) clearInterval(timer)
    for (const id of stream.topicIds) {
      const listeners = byTopic.get(id)
      listeners?.delete(stream)
      if (listeners?.size === 0) byTopic.delete(id)
    }
  }

  /** Nothing is lost by ending a stream: the browser connects again, and is told what has changed. */
  function end(stream: Stream): void {
    forget(stream)
    if (stream.outlet.writableLength > 0) stream.outlet.destroy()
    else stream.outlet.end()
  }

  function write(stream: Stream, text: string, now: number): void {
    if (stream.expiresAt <= now || stream.outlet.writableLength > maxBufferedBytes) end(stream)
    else stream.outlet.write(text)
  }

  function beat(): void {
    const now = Date.now()
    for (const stream of all) write(stream, HEARTBEAT, now)
  }

  function flush(): void {
    const now = Date.now()
    for (const [id, socketId] of waiting) {
      const [event, ownEvent] = [eventOf(id), eventOf(id, '.own')]
      for (const stream of byTopic.get(id) ?? []) {
        write(stream, socketId && stream.socketId === socketId ? ownEvent : event, now)
      }
    }
    waiting.clear()
  }

  return {
    get count() {
      return all.size
    },
    get isClosed() {
      return isClosed
    },
    add(outlet, channels, socketId) {
      const topicIds = channels.map(({ topicId }) => topicId)
      const expiresAt = Math.min(...channels.map((channel) => channel.expiresAt))
      const stream: Stream = { outlet, topicIds, socketId, expiresAt }
      if (all.size === 0) timer = setInterval(beat, heartbeat).unref()
      all.add(stream)
      for (const id of topicIds) byTopic.set(id, (byTopic.get(id) ?? new Set<Stream>()).add(stream))
      outlet.once('close', () => forget(stream))

      const missed = channels.filter(({ topicId, position }) => changes.changedAt(topicId) > position)
      // `: open` is a comment in an event stream. It makes a proxy pass the headers on even when there is no event.
      outlet.write(`: open\n\n${missed.map(({ topicId }) => eventOf(topicId)).join('')}`)
    },
    notify(topicIds, socketId) {
      for (const id of topicIds === 'all' ? byTopic.keys() : topicIds) {
        if (!byTopic.has(id)) continue
        if (waiting.size === 0) setImmediate(flush)
        const isOnlyCause = !waiting.has(id) || waiting.get(id) === socketId
        waiting.set(id, isOnlyCause ? socketId : undefined)
      }
    },
    close() {
      isClosed = true
      all.forEach(end)
    },
  }
}
