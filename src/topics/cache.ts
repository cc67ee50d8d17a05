import { LRUCache } from 'lru-cache'
import { after, type MaybePromise } from '../utils/async.js'
import type { Changes } from './changes.js'

/** A prop's value as JSON. There is no text for `undefined`. */
export interface Kept {
  text: string | undefined
  hasBigInts: boolean
  /** Whether the text has a `$bigint` key that is the app's own data. */
  hasFalseMarker: boolean
}

export interface Lookup {
  key: string
  /** In seconds. */
  ttl: number
  topicIds: readonly string[]
  /**
   * The position at which the request began, not the load: the value may depend on anything that the request has read.
   */
  position: number
  /** Waits for announcements that are on their way. After `false` some may be missing, and the cache is bypassed. */
  catchUp: () => MaybePromise<boolean>
}

type Load = () => Kept | Promise<Kept>

export type Cache = (lookup: Lookup, load: Load) => MaybePromise<Kept>

interface Entry {
  /** A promise while the value loads. */
  kept: Kept | Promise<Kept>
  topicIds: readonly string[]
  position: number
  startedAt: number
  ttl: number
}

/** What an entry takes besides its key and text, roughly. */
const ENTRY_BYTES = 400

/** An announcement deletes no entry. Each read compares the entry's position with the last change of its topics. */
export function createCache(maxBytes: number, changes: Changes): Cache {
  const entries = new LRUCache<string, Entry>({
    maxSize: maxBytes,
    // A character takes up to two bytes.
    sizeCalculation: ({ kept, topicIds }, key) =>
      ENTRY_BYTES +
      2 * (key.length + (kept instanceof Promise ? 0 : (kept.text?.length ?? 0))) +
      50 * topicIds.length,
  })
  const isUnchanged = (topicIds: readonly string[], position: number): boolean =>
    topicIds.every((id) => changes.changedAt(id) <= position)

  // Two pages may give one key different topics or lifetimes. The stricter of each holds.
  const isFresh = (entry: Entry, { ttl, topicIds }: Lookup): boolean =>
    Date.now() - entry.startedAt < Math.min(entry.ttl, ttl) * 1000 &&
    isUnchanged(entry.topicIds, entry.position) &&
    isUnchanged(topicIds, entry.position)

  function loadAndKeep({ key, ttl, topicIds, position }: Lookup, load: Load): Entry['kept'] {
    const startedAt = Date.now()
    const kept = load()
    if (!isUnchanged(topicIds, position)) return kept
    const entry: Entry = { kept, topicIds, position, startedAt, ttl }
    entries.set(key, entry)
    if (kept instanceof Promise) {
      // A load that began later, after a change, may have taken the entry's place.
      const isListed = (): boolean => entries.peek(key) === entry
      kept.then(
        (loaded) => isListed() && entries.set(key, { ...entry, kept: loaded }),
        () => isListed() && entries.delete(key),
      )
    }
    return kept
  }

  return (lookup, load) => {
    const hasTopics = lookup.topicIds.length > 0 || Boolean(entries.peek(lookup.key)?.topicIds.length)
    return after(hasTopics ? lookup.catchUp() : true, (isUpToDate) => {
      if (!isUpToDate) return load()
      const entry = entries.get(lookup.key)
      return entry && isFresh(entry, lookup) ? entry.kept : loadAndKeep(lookup, load)
    })
  }
}
