import { randomUUID } from 'node:crypto'
import type { Bus, Receive } from './bus.js'
import { type BusMessage, parseBusMessage, PUBLISH } from './redis-message.js'

/** What the bus needs of a client from `createClient()` of the package `redis`. */
export interface RedisClient {
  readonly isReady: boolean
  eval(script: string, options: { arguments: string[] }): Promise<unknown>
  duplicate(): RedisSubscriber
}

interface RedisSubscriber {
  readonly isOpen: boolean
  readonly isReady: boolean
  connect(): Promise<unknown>
  subscribe(channel: string, listener: (message: string) => void): Promise<unknown>
  ping(): Promise<unknown>
  on(event: string, listener: (error: unknown) => void): unknown
  unref(): void
  destroy(): void
}

/** Milliseconds that a request waits for Redis, and between two attempts to recover. */
const PATIENCE = 500

/** With more topics than this waiting for Redis, they are announced as a change of every topic. */
const MAX_UNSENT = 10_000

export function createRedisBus(
  client: RedisClient,
  channel: string,
  receive: Receive,
  warn: (error: unknown) => void,
): Bus {
  const subscriber = client.duplicate()
  /** Topics that changed while Redis could not be told. */
  let unsent = new Set<string>()
  /**
   * Set while this process may be missing announcements: at the start, and after a lost connection. It publishes this
   * id as `joined`. When that message comes back, it is subscribed again, and counts every topic as changed.
   */
  let joining: string | undefined = randomUUID()
  let isSubscribed = false
  /** Pings that are overdue. While there is one, no other request waits for Redis. */
  let overduePings = 0
  let recovering: Promise<void> | undefined
  let timer: NodeJS.Timeout | undefined
  let isFailing = false

  const send = async (message: BusMessage): Promise<unknown> => {
    if (!client.isReady) throw new Error('The Redis client is not connected.')
    return client.eval(PUBLISH, { arguments: [channel, JSON.stringify(message)] })
  }

  function onMessage(text: string): void {
    const [time, message] = parseBusMessage(text) ?? []
    if (!time || !message) return
    const isBack = joining !== undefined && message.joined === joining
    if (isBack) joining = undefined
    receive(isBack ? { topics: 'all' } : message, time)
  }

  async function rejoinAndResend(): Promise<void> {
    if (!isSubscribed && subscriber.isReady) {
      // From then on, the client subscribes again by itself each time it reconnects.
      await subscriber.subscribe(channel, onMessage)
      isSubscribed = true
    }
    const joined = isSubscribed && subscriber.isReady ? joining : undefined
    if (joined === undefined && unsent.size === 0) return
    const topics = [...unsent]
    unsent = new Set()
    try {
      await send({ topics: topics.length > MAX_UNSENT ? 'all' : topics, joined })
    } catch (error) {
      keepUnsent(topics)
      throw error
    }
  }

  function keepUnsent(topics: readonly string[]): void {
    for (const topic of topics) if (unsent.size <= MAX_UNSENT) unsent.add(topic)
  }

  /** The timer tries again after a failure, so only the first of a series is logged. */
  function recover(): Promise<void> {
    return (recovering ??= rejoinAndResend()
      .then(() => {
        isFailing = false
      })
      .catch((error: unknown) => {
        if (!isFailing) warn(error)
        isFailing = true
      })
      .finally(() => (recovering = undefined)))
  }

  async function pingSubscriber(): Promise<boolean> {
    // Redis answers in order, so the answer to a ping comes after every message that was published before it.
    const ping = subscriber.ping()
    try {
      await inTime(ping)
      return joining === undefined
    } catch (error) {
      if (overduePings++ === 0) warn(error)
      void ping.catch(() => {}).finally(() => overduePings--)
      return false
    }
  }

  return {
    async start() {
      subscriber.on('error', (error) => {
        if (joining === undefined) warn(error)
        joining = randomUUID()
      })
      subscriber.on('ready', () => void recover())
      timer = setInterval(() => void recover(), PATIENCE).unref()
      // An app starts without Redis too, and joins later.
      await inTime(subscriber.connect().then(recover).then(pingSubscriber), 4 * PATIENCE).catch(warn)
    },
    async publish(announcement) {
      // If earlier topics are still unsent, Redis is known to be down, so the request does not wait for it again.
      const isSent = unsent.size === 0 && (await inTime(send(announcement)).then(() => true, warn))
      if (isSent) return
      if (announcement.topics !== 'all') keepUnsent(announcement.topics)
      receive(announcement, 0)
    },
    catchUp() {
      const isKnownDown = joining !== undefined || overduePings > 0 || unsent.size > 0 || !client.isReady
      return !isKnownDown && pingSubscriber()
    },
    async close() {
      clearInterval(timer)
      await inTime(recover()).catch(warn)
      // The client finishes a connection that is under way even when it is destroyed, which would keep the process alive.
      subscriber.unref()
      if (subscriber.isOpen) subscriber.destroy()
    },
  }
}

function inTime<Value>(work: Promise<Value>, milliseconds = PATIENCE): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new Error(`Redis did not answer in ${milliseconds} ms.`)),
      milliseconds,
    )
    void work.then(resolve, reject).finally(() => clearTimeout(timer))
  })
}
