import { abandon } from './abandon.js'
import { loadCached } from './cached.js'
import { checkName, checkPlace } from './conflicts.js'
import { evaluate, resolveLater } from './evaluate.js'
import { checkPath } from './header-names.js'
import { deferredNote, listNote, liveNote, mergeNotes, type Notes, onceNote } from './metadata.js'
import { OMIT, type Place, type Resolver, shareAt } from './place.js'
import type { Prop, Traits } from './prop.js'

/** Decides whether a wrapped prop is sent, notes what the client must know of it, and has its value resolved. */
export function resolveWrapped(prop: Prop, selected: Place, resolveValue: Resolver): unknown {
  const { source, traits } = prop['~prop']
  const { timing, keeping } = traits
  const { path, notes, run } = selected
  const { partial, held, refresh } = run.options
  checkPlace(traits, selected)

  const key = keeping?.key ?? path
  const isHeld = keeping !== undefined && held !== undefined && held.includes(key)
  // A key can be stale without being in `held`: the client does not name an expired key, yet still has its value.
  const isStale = keeping !== undefined && (refresh === 'all' || refresh?.includes(key) === true)
  const isNamed = partial !== undefined && partial.only.length > 0
  const place: Place = timing?.name === 'always' || isStale ? { ...selected, share: 'all' } : selected

  if (place.share === 'none') return resolveValue(source, place)
  checkName(traits, path)
  if (keeping && isHeld && !isStale && !keeping.fresh && !isNamed) {
    notes.push(onceNote(keeping, path))
    noteLive(traits, place, false)
    abandon(source)
    return OMIT
  }
  if (!partial && timing && timing.name !== 'always') {
    // The client asks for a deferred prop by its path. The app can ask for an optional one by any object above it.
    if (timing.name === 'defer' || !path.includes('.')) checkPath(timing.name, path)
    if (timing.name === 'defer') {
      notes.push(deferredNote(timing.group, path))
      // A deferred prop is about to load, so it listens as if it were sent now. An optional one listens only once it is
      // loaded.
      noteLive(traits, place, true)
    }
    // The client fills each prop in `onceProps` with the value that it holds, so a prop that must load again is not
    // listed.
    if (keeping && !isHeld && !isStale) notes.push(onceNote(keeping, path))
    abandon(source)
    return OMIT
  }

  noteLive(traits, place, place.share === 'all')
  const load = (at: Place): unknown => loadValue(prop, at, resolveValue)
  return timing?.name === 'defer' && timing.rescue ? rescue(load, place) : load(place)
}

function loadValue(prop: Prop, place: Place, resolveValue: Resolver): unknown {
  const { source, traits } = prop['~prop']
  const { merging, keeping, listening, caching } = traits
  const { path, run } = place
  // A cache hit never reads the source, which in `cached(merge(promise))` is a promise that may reject.
  if (caching) abandon(source)
  const loaded = caching
    ? loadCached(caching, place, (whole) => resolveLater(evaluate(source, whole), whole, resolveValue))
    : evaluate(source, place)
  const within = listening ? 'live' : merging ? 'merged' : undefined

  return resolveLater(loaded, within ? { ...place, within } : place, (value, inside) => {
    if (keeping && place.share === 'all' && value !== undefined) inside.notes.push(onceNote(keeping, path))
    if (merging)
      inside.notes.push(mergeNotes(merging, path, value, run.options, (sub) => shareAt(sub, place)))
    return resolveValue(value, inside)
  })
}

function noteLive({ listening }: Traits, { path, notes, run }: Place, isSent: boolean): void {
  const { topics } = run.options
  if (listening && topics) notes.push(liveNote(listening, path, (topic) => topics.channel(topic, isSent)))
}

async function rescue(load: (place: Place) => unknown, place: Place): Promise<unknown> {
  const outcome: Notes = []
  place.notes.push(outcome)
  try {
    const notes: Notes = []
    const value = await load({ ...place, notes })
    outcome.push(notes)
    return value
  } catch (error) {
    place.run.options.onRescue?.(error, place.path)
    outcome.push(listNote('rescuedProps', place.path))
    return OMIT
  }
}
