import type { Announcement } from './bus.js'

// Processes of two releases share a bus during a deploy, so this format may only gain members.

/** A message is Redis's time in microseconds, a space, and this as JSON. */
export interface BusMessage extends Announcement {
  /** Names a connection that has just subscribed. */
  joined?: string | undefined
}

/** Stamps the message with Redis's clock, so that the processes agree on positions whatever their own clocks say. */
export const PUBLISH = `
local time = redis.call('TIME')
return redis.call('PUBLISH', ARGV[1], time[1] .. string.format('%06d', time[2]) .. ' ' .. ARGV[2])`

/** Returns `undefined` for a message in another format, as from another program on the same channel. */
export function parseBusMessage(text: string): [time: number, message: BusMessage] | undefined {
  try {
    const [, time, json = ''] = /^(\d{1,16}) (.*)/s.exec(text) ?? []
    const message: BusMessage = JSON.parse(json)
    const { topics } = message
    const isValid = topics === 'all' || topics.every((topic) => typeof topic === 'string')
    return isValid ? [Number(time), message] : undefined
  } catch {
    return undefined
  }
}
