import { randomUUID } from 'node:crypto'
import type { RenderResponse } from '../endpoint/response.js'
import type { Loaded, PropTopics } from '../props/place.js'
import type { Caching } from '../props/prop.js'
import type { Kept } from '../topics/cache.js'
import type { Hub } from '../topics/hub.js'
import { after, type MaybePromise } from '../utils/async.js'
import { parseKept, toKept } from './kept-text.js'
import type { BigInts } from './wire.js'

export interface Encoding {
  bigints: BigInts
  stringify: (value: unknown) => string
}

/**
 * An id for each `stringify` function. It is part of the cache key, because scopes of one app may encode a value
 * differently.
 */
const stringifyIds = new WeakMap<Encoding['stringify'], string>()

/** Connects the live and cached props of one page to the hub. A class, because every page makes one. */
export class PageTopics implements PropTopics {
  /** The cached values in the page, by the placeholder that stands for each until the page is JSON. */
  placeholders: Map<string, Kept> | undefined
  #caughtUp: MaybePromise<boolean> | undefined

  constructor(
    private readonly settings: Encoding & { hub: Hub },
    private readonly position: number,
    private readonly changed: RenderResponse['changed'],
  ) {}

  channel(topic: string, isSent: boolean): string {
    return this.settings.hub.channels.nameOf(topic, isSent ? this.position : 0)
  }

  cached(
    { key, ttl, topics }: Caching,
    isWhole: boolean,
    load: () => MaybePromise<Loaded>,
  ): MaybePromise<Loaded> {
    const { hub, bigints, stringify } = this.settings
    // This Response changes one of the prop's topics, so the cache is bypassed: the change is not announced yet, and a
    // transaction may still roll it back.
    if (this.changed && [this.changed].flat().some((topic) => topics.includes(topic))) return load()

    if (!stringifyIds.has(stringify)) stringifyIds.set(stringify, randomUUID())
    const lookup = {
      key: `${stringifyIds.get(stringify)} ${bigints} ${key}`,
      ttl,
      topicIds: topics.map((topic) => hub.channels.idOf(topic)),
      position: this.position,
      catchUp: () => (this.#caughtUp ??= hub.bus.catchUp()),
    }
    const found = hub.cache(lookup, () => after(load(), (loaded) => toKept(loaded, bigints, stringify)))
    return after(found, (kept) => ({
      // A partial reload of `totals.sum` needs the parsed value to select from.
      value: isWhole && kept.text !== undefined ? this.#hold(kept) : parseKept(kept),
      hasBigInts: kept.hasBigInts,
    }))
  }

  #hold(kept: Kept): string {
    // Random, so that a user's text cannot be mistaken for a placeholder.
    const placeholder = `cached:${randomUUID()}`
    ;(this.placeholders ??= new Map()).set(placeholder, kept)
    return placeholder
  }
}
