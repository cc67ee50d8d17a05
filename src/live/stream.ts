import { browser, type EventSource } from './browser.js'

/** A channel's name begins with an id for its topic, and the position at which the page read the data. */
export function readName(name: string): [topicId: string, position: number] {
  const [topicId = '', position] = name.split('.')
  return [topicId, Number(position)]
}

/** The tab's one connection. The server's side is `fastify/send/event-stream.ts`. */
export interface Stream {
  socketId: string
  /** Sets the channels to listen to, as the page at `url` gave them. With none, the connection closes. */
  listen(names: string[], url?: string): void
  /** Whether the data that came with a channel is out of date, or the server has refused the channel. */
  isStale(name: string): boolean
}

/** Milliseconds without a message after which the tab connects again. At least two heartbeats are due in that time. */
const SILENCE = 65_000

/** `onChange` is called when `isStale` may have changed, with the event's topic and whether this tab caused it. */
export function createStream(
  onChange: (topicId?: string, isOwn?: boolean) => void,
  onStatus?: (isConnected: boolean) => void,
): Stream {
  const socketId = Math.random().toString(36).slice(2)
  const changedAt = new Map<string, number>()
  /** For each topic id, the name of the channel with the lowest position. */
  let wanted = new Map<string, string>()
  /** The channels of the open connection. The server tells of every change since their positions. */
  let asked = wanted
  let current: string[] = []
  let refused = current
  let pageUrl = ''
  let source: EventSource | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  let failures = 0

  function disconnect(): void {
    clearTimeout(timer)
    source?.close()
    source = undefined
  }

  function retry(): void {
    const isRefused = source?.readyState === 2
    disconnect()
    timer = setTimeout(connect, Math.min(1000 * 2 ** failures++, 20_000) * (0.5 + Math.random()))
    onStatus?.(false)
    if (!isRefused) return
    // The channels may have expired. A reload brings valid ones, and the changes that no stream could tell of.
    refused = current
    onChange()
  }

  function connect(): void {
    disconnect()
    asked = wanted
    // Over HTTP/1.1 a browser has six connections to a site, so a hidden tab holds none.
    if (wanted.size === 0 || browser.document?.hidden) return
    const url = new URL(pageUrl, browser.location.href)
    url.search = `_inertia_live=${[...wanted.values()].join('~')}&socket=${socketId}`
    const watch = (): void => {
      clearTimeout(timer)
      timer = setTimeout(retry, SILENCE)
    }
    watch()
    source = new browser.EventSource(url)
    source.addEventListener('error', retry)
    source.addEventListener('open', () => {
      failures = 0
      onStatus?.(true)
    })
    source.addEventListener('message', ({ data }) => {
      watch()
      if (!data) return
      const [topicId, position] = readName(data)
      changedAt.set(topicId, position)
      onChange(topicId, data.endsWith('.own'))
    })
  }

  return {
    socketId,
    listen(names, url = '') {
      pageUrl = url
      current = names
      wanted = new Map(
        [...names].sort((a, b) => readName(b)[1] - readName(a)[1]).map((name) => [readName(name)[0], name]),
      )
      browser.document?.[wanted.size > 0 ? 'addEventListener' : 'removeEventListener'](
        'visibilitychange',
        connect,
      )
      const isCovered = ([topicId, name]: [string, string]): boolean =>
        readName(asked.get(topicId) ?? '')[1] <= readName(name)[1]
      if (wanted.size !== asked.size || ![...wanted].every(isCovered)) connect()
    },
    isStale(name) {
      const [topicId, position] = readName(name)
      return refused.includes(name) || (changedAt.get(topicId) ?? 0) > position
    },
  }
}
